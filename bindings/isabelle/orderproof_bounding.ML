(* The lemmas that the library instantiates at the terms of a goal, and the equations that it first rewrites with.
   Isabelle's own are found by name in each context: some come after Main, and a version may lack one. *)

signature ORDERPROOF_BOUNDING =
sig
  val sheets: Proof.context -> thm OrderProofSheet.sheet list
  (* The names that a context lacks, and the statements that could not be proved. *)
  val missing: Proof.context -> string list
end

structure OrderProof_Bounding: ORDERPROOF_BOUNDING =
struct

structure C = OrderProofCodes
structure Terms = OrderProof_Terms

val (rewrite, early, late) = ((C.recordRewrite, "products"), (C.recordBounding, ""), (C.recordBounding, "late"))

(* The sheet of each command, the last first, and the statements that are left out. Any merge has both from one theory. *)
structure Data = Theory_Data
(
  type T = thm OrderProofSheet.sheet list * string list
  val empty = ([], [])
  fun merge (a: T, b: T) = if length (#1 a) >= length (#1 b) then a else b
)

fun prove (((kind, name), fixes), (statements, (method, _))) thy =
  let
    val outer = Proof_Context.init_global thy
    val fixed = #2 (Proof_Context.add_fixes_cmd fixes outer)
    fun theorem prop =
      let val ctxt = Proof_Context.augment prop fixed
      in
        Goal.prove ctxt [] [] prop (fn {context, ...} => NO_CONTEXT_TACTIC context (Method.evaluate method context []))
        |> singleton (Proof_Context.export ctxt outer) |> Drule.zero_var_indexes
      end
    val props = Syntax.read_props fixed statements
    val results = Par_List.map (try (Timeout.apply (seconds 60.0) theorem)) props
    val lost = map_filter (fn (prop, NONE) => SOME (Syntax.string_of_term fixed prop) | _ => NONE) (props ~~ results)
  in
    List.app (fn it => warning ("orderproof does without " ^ it ^ ", which it cannot prove in this Isabelle")) lost;
    Data.map (apfst (cons (Terms.kept [] kind (map (pair name) (map_filter I results)))) #> apsnd (append lost)) thy
  end

val _ =
  Outer_Syntax.command \<^command_keyword>\<open>orderproof_bounding\<close> "prove some of orderproof's own lemmas, if possible"
    ((Args.$$$ "equations" >> K rewrite || Args.$$$ "early" >> K early || Args.$$$ "late" >> K late) --
      Scan.optional (Parse.$$$ "fixes" |-- Parse.vars) [] --
      (Parse.$$$ "shows" |-- Scan.repeat1 Parse.prop -- Method.parse) >> (Toplevel.theory o prove))

fun words source = String.tokens Char.isSpace (Input.string_of source)

(* From a theorem about of_nat n. *)
fun at_numerals th =
  let val ctxt = Proof_Context.init_global (Thm.theory_of_thm th)
  in
    infer_instantiate ctxt [(("n", 0), Thm.cterm_of ctxt \<^Const>\<open>numeral \<^Type>\<open>nat\<close> for \<open>Var (("k", 0), \<^Type>\<open>num\<close>)\<close>\<close>)] th
    |> rewrite_rule ctxt @{thms of_nat_numeral [THEN eq_reflection]}
  end

(* Each with its heading, and what is to be made of its theorems. *)
val library : ((char * string) * (thm -> thm) * string list) list =
 [(rewrite, I, words \<open>real_norm_def dist_norm fst_conv snd_conv split_beta image_image
    real_scaleR_def of_real_eq_id id_apply inner_real_def power_one prod.neutral_const\<close>),
  (early, I, words \<open>
    lessThan_iff atMost_iff greaterThan_iff atLeast_iff greaterThanLessThan_iff atLeastLessThan_iff
    greaterThanAtMost_iff atLeastAtMost_iff empty_iff UNIV_I insert_iff Un_iff Int_iff Diff_iff Compl_iff mem_Collect_eq
    right_minus_eq dvd_eq_mod_eq_0 mem_Times_iff sum.empty sum.infinite prod.empty prod.infinite
    finite.emptyI finite_insert finite_Un finite_Int finite_Diff finite_imageI finite_set finite_UN_I finite_lessThan
    finite_atMost finite_atLeastAtMost finite_atLeastLessThan finite_greaterThanAtMost finite_greaterThanLessThan
    finite_atLeastAtMost_int finite_atLeastLessThan_int
    card.empty card_gt_0_iff card_mono psubset_card_mono card_Un_le card_UN_le card_cartesian_product card_lessThan
    card_atLeastLessThan card_greaterThanAtMost card_length length_filter_le length_map length_append
    fact_ge_1 fact_mono fact_less_mono zero_less_binomial binomial_le_pow2 nat_mono
    gcd_pos_nat gcd_ge_0_int gcd_le1_nat gcd_le2_nat zero_le_power_int zero_less_power_int power_int_mono power_int_increasing
    sum_nonneg sum_nonpos sum_pos sum_abs sum_constant of_nat_sum sum.insert
    prod_nonneg prod_pos prod_ge_1 prod_le_1 prod_constant abs_prod
    sum_list_mono sum_list_nonneg member_le_sum_list sum_list_append
    Max_in Min_in Max_ge Min_le Sup_upper Sup_least Inf_lower Inf_greatest SUP_upper SUP_least INF_lower INF_greatest
    Sup_subset_mono Inf_superset_mono SUP_subset_mono INF_superset_mono
    cSup_upper cSup_least cInf_lower cInf_greatest cSUP_upper cSUP_least cINF_lower cINF_greatest
    cSup_subset_mono cInf_superset_mono cSUP_subset_mono cINF_superset_mono
    bdd_above_finite bdd_below_finite bdd_aboveI bdd_belowI bdd_aboveI2 bdd_belowI2
    fun_cong le_funI le_funD lfp_mono gfp_mono lfp_lowerbound gfp_upperbound lfp_fixpoint gfp_fixpoint
    floor_mono ceiling_mono
    norm_ge_zero zero_less_norm_iff norm_triangle_ineq norm_triangle_ineq4 norm_minus_commute norm_minus_cancel
    norm_mult norm_mult_ineq norm_scaleR norm_inverse norm_divide norm_power norm_power_ineq norm_sum norm_of_real
    norm_of_nat norm_numeral norm_one norm_zero abs_Re_le_cmod abs_Im_le_cmod
    zero_le_dist zero_less_dist_iff dist_commute dist_self dist_triangle
    real_sqrt_le_iff real_sqrt_ge_0_iff real_sqrt_le_0_iff real_sqrt_ge_1_iff real_sqrt_le_1_iff real_sqrt_mult_self
    real_root_le_iff real_root_ge_zero real_root_gt_zero
    exp_gt_zero exp_le_cancel_iff one_le_exp_iff exp_le_one_iff exp_ge_add_one_self exp_ln ln_exp
    ln_le_cancel_iff ln_ge_zero_iff ln_le_zero_iff ln_le_minus_one
    log_le_cancel_iff zero_le_log_cancel_iff zero_less_log_cancel_iff one_le_log_cancel_iff log_le_one_cancel_iff
    powr_ge_zero powr_gt_zero powr_mono powr_less_mono powr_mono' powr_mono2 powr_less_mono2 powr_mono2' powr_mono_both
    ge_one_powr_ge_zero gr_one_powr powr_le1 powr_one
    sin_le_one sin_ge_minus_one cos_le_one cos_ge_minus_one pi_ge_two pi_less_4 arctan_le_iff sinh_real_le_iff cosh_real_ge_1
    suminf_le suminf_nonneg\<close>),
  (early, fn th => th OF @{thms order_refl order_refl}, words \<open>norm_diff_triangle_le\<close>),
  (late, I, words \<open>
    sum_bounded_above sum_bounded_below sum_subtractf sum_negf card_Un_Int card_Diff_subset lfp_greatest gfp_least
    norm_triangle_ineq3 norm_diff_ineq norm_diff_triangle_ineq real_sqrt_mult real_sqrt_inverse
    exp_add exp_diff exp_minus ln_mult ln_inverse ln_realpow ln_div ln_ge_iff
    log_def log_mult log_divide log_eq_one log_nat_power le_log_iff log_le_iff zero_le_even_power power_mono_odd
    powr_add powr_def abs_sin_x_le_abs_x
    sin_cos_squared_add3 Bernoulli_inequality\<close>),
  (late, fn th => th OF @{thms order_refl}, words \<open>norm_add_leD\<close>),
  (late, at_numerals, words \<open>exp_of_nat_mult exp_of_nat2_mult\<close>)]

fun sheets ctxt =
  rev (#1 (Data.get (Proof_Context.theory_of ctxt))) @ map_index (fn (place, (heading, derive, names)) =>
    Terms.cached ("bounding " ^ string_of_int place) heading (map derive (maps (Terms.lookup ctxt) names))) library

fun missing ctxt = filter (null o Terms.lookup ctxt) (maps #3 library) @ #2 (Data.get (Proof_Context.theory_of ctxt))

end
