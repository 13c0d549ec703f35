theory Order_Lemmas
  imports Order_Interface
begin

text \<open>
  The lemmas that \<open>orderproof\<close> draws on when those it is given are not enough. Most are the library's
  own, so that a proof without \<open>orderproof\<close> can name them.
\<close>

ML_file \<open>orderproof_class.ML\<close>
ML_file \<open>orderproof_terms.ML\<close>
ML_file \<open>orderproof_lemmas.ML\<close>

attribute_setup orderproof_lemma = \<open>Attrib.add_del OrderProof_Lemmas.add OrderProof_Lemmas.del\<close>
  "a lemma that orderproof draws on by itself"

text \<open>A lemma that some version of Isabelle has renamed must not keep this theory from loading.\<close>

ML \<open>
  structure OrderProof_Library:
  sig
    val declare: Input.source -> local_theory -> local_theory
    val missing: string list Synchronized.var
  end =
  struct
    val missing = Synchronized.var "orderproof_missing" ([]: string list)

    fun lack name =
      (warning ("orderproof does without " ^ name ^ ", which this Isabelle lacks");
       Synchronized.change missing (cons name); [])

    fun declare names lthy =
      let
        fun find name = Proof_Context.get_thms lthy name handle ERROR _ => lack name
        val lemmas = maps find (String.tokens Char.isSpace (Input.string_of names))
      in #2 (Local_Theory.note ((Binding.empty, @{attributes [orderproof_lemma]}), lemmas) lthy) end
  end
\<close>

section \<open>Sets\<close>

local_setup \<open>OrderProof_Library.declare \<open>
  subset_iff psubset_eq set_eq_iff empty_iff UNIV_I insert_iff Un_iff Int_iff Diff_iff Compl_iff mem_Collect_eq
  image_iff imageI vimage_eq Union_iff Inter_iff UN_iff INT_iff Pow_iff mem_Sigma_iff
  finite_subset finite.emptyI finite_insert finite_Un finite_imageI
  card_mono psubset_card_mono card_image_le card_Un_le card_insert_disjoint card_gt_0_iff card.empty\<close>\<close>

local_setup (in ord) \<open>OrderProof_Library.declare \<open>
  lessThan_iff atMost_iff greaterThan_iff atLeast_iff greaterThanLessThan_iff atLeastLessThan_iff
  greaterThanAtMost_iff atLeastAtMost_iff\<close>\<close>

section \<open>Functions, truth values and divisibility\<close>

local_setup \<open>OrderProof_Library.declare \<open>
  fun_eq_iff le_fun_def less_fun_def sup_fun_def inf_fun_def top_fun_def bot_fun_def comp_apply id_apply
  le_bool_def less_bool_def sup_bool_def inf_bool_def top_bool_def bot_bool_def
  dvd_refl dvd_trans one_dvd dvd_0_right dvd_triv_left dvd_triv_right dvd_imp_le zdvd_imp_le zdvd_antisym_nonneg
  gcd_dvd1 gcd_dvd2 gcd_greatest dvd_lcm1 dvd_lcm2 lcm_least\<close>\<close>

section \<open>Distributive lattices and Boolean algebras\<close>

lemma (in distrib_lattice) orderproof_cut [orderproof_lemma]:
  "x \<le> sup y z \<Longrightarrow> x \<le> sup (inf x y) (inf x z)"
  "inf y z \<le> x \<Longrightarrow> inf (sup x y) (sup x z) \<le> x"
  by (simp_all add: inf_sup_distrib1 [symmetric] sup_inf_distrib1 [symmetric])

lemma (in distrib_lattice) orderproof_cases [orderproof_lemma]:
  assumes "x \<le> sup y z" "inf x y \<le> z" shows "x \<le> z"
  using orderproof_cut(1) [OF assms(1)] sup_least [OF assms(2) inf_le2] by (rule order_trans)

local_setup (in distrib_lattice) \<open>OrderProof_Library.declare \<open>
  inf_sup_distrib1 inf_sup_distrib2 sup_inf_distrib1 sup_inf_distrib2\<close>\<close>

lemma (in boolean_algebra) orderproof_complement [orderproof_lemma]:
  "x \<le> - y \<longleftrightarrow> inf x y = bot" "- x \<le> y \<longleftrightarrow> sup x y = top"
  by (simp_all add: inf_shunt sup_shunt)

local_setup (in boolean_algebra) \<open>OrderProof_Library.declare \<open>
  compl_le_compl_iff diff_eq double_compl compl_inf compl_sup\<close>\<close>

section \<open>Bounds\<close>

local_setup (in complete_lattice) \<open>OrderProof_Library.declare \<open>
  Sup_upper Sup_least Inf_lower Inf_greatest SUP_upper SUP_least INF_lower INF_greatest\<close>\<close>

local_setup (in conditionally_complete_lattice) \<open>OrderProof_Library.declare \<open>
  cSup_upper cSup_least cInf_lower cInf_greatest\<close>\<close>

local_setup (in preorder) \<open>OrderProof_Library.declare \<open>
  bdd_above_def bdd_below_def\<close>\<close>

local_setup (in linorder) \<open>OrderProof_Library.declare \<open>
  Max_ge Max_in Min_le Min_in\<close>\<close>

local_setup (in wellorder) \<open>OrderProof_Library.declare \<open>
  Least_le LeastI\<close>\<close>

section \<open>Relations and closures\<close>

lemma orderproof_larger_closure [orderproof_lemma]:
  assumes "\<And>x y. r x y \<Longrightarrow> s x y"
  shows "tranclp r a b \<Longrightarrow> tranclp s a b" "rtranclp r a b \<Longrightarrow> rtranclp s a b"
proof -
  show "tranclp r a b \<Longrightarrow> tranclp s a b"
    by (induction rule: tranclp_induct) (blast intro: assms tranclp.trancl_into_trancl)+
  show "rtranclp r a b \<Longrightarrow> rtranclp s a b"
    by (induction rule: rtranclp_induct) (blast intro: assms rtranclp.rtrancl_into_rtrancl)+
qed

lemma (in preorder) orderproof_order_closure [orderproof_lemma]:
  "tranclp (\<le>) x y \<longleftrightarrow> x \<le> y" "rtranclp (\<le>) x y \<longleftrightarrow> x \<le> y"
  "tranclp (<) x y \<longleftrightarrow> x < y"
proof -
  show "tranclp (\<le>) x y \<longleftrightarrow> x \<le> y"
    by (rule iffI, induction rule: tranclp_induct) (auto intro: order_trans)
  show "rtranclp (\<le>) x y \<longleftrightarrow> x \<le> y"
    by (rule iffI, induction rule: rtranclp_induct) (auto intro: order_trans)
  show "tranclp (<) x y \<longleftrightarrow> x < y"
    by (rule iffI, induction rule: tranclp_induct) (auto intro: less_trans)
qed

lemma orderproof_transitive_closure [orderproof_lemma]:
  "tranclp r x y \<Longrightarrow> transp r \<Longrightarrow> r x y"
  by (induction rule: tranclp_induct) (auto dest: transpD)

lemma orderproof_reflexive_closure [orderproof_lemma]: "rtranclp r x y \<longleftrightarrow> x = y \<or> tranclp r x y"
  by (auto dest: rtranclpD tranclp_into_rtranclp)

local_setup \<open>OrderProof_Library.declare \<open>
  rtrancl_eq_or_trancl trancl_mono rtrancl_mono trancl_id r_into_trancl' tranclp.r_into_trancl converse_iff
  symD sympD antisymD antisympD asymD asympD reflD reflpD irreflD irreflpD\<close>\<close>

section \<open>Successors and offsets\<close>

lemma orderproof_discrete [orderproof_lemma]:
  "(i::int) + 1 \<le> j \<longleftrightarrow> i < j" "(i::int) \<le> j - 1 \<longleftrightarrow> i < j"
  "(i::int) - 1 < j \<longleftrightarrow> i \<le> j"
  "(m::nat) \<le> n - 1 \<longleftrightarrow> m < n \<or> m = 0"
  by auto

lemma orderproof_two [orderproof_lemma]:
  "(i::int) < j \<Longrightarrow> j < k \<Longrightarrow> i + 2 \<le> k"
  "(m::nat) < l \<Longrightarrow> l < n \<Longrightarrow> m + 2 \<le> n"
  by simp_all

local_setup \<open>OrderProof_Library.declare \<open>
  lessI Suc_le_eq less_Suc_eq_le Suc_eq_plus1 zle_add1_eq_le add_2_eq_Suc'\<close>\<close>

lemma orderproof_gap: "m + 1 = n \<Longrightarrow> k \<le> m \<or> n \<le> (k::nat)"
  "i + 1 = j \<Longrightarrow> l \<le> i \<or> j \<le> (l::int)"
  by auto

section \<open>Signs and monotonicity\<close>

lemma (in ordered_ab_group_add) orderproof_difference [orderproof_lemma]:
  "a - b \<le> a \<longleftrightarrow> 0 \<le> b" "a - b < a \<longleftrightarrow> 0 < b"
  "a \<le> a - b \<longleftrightarrow> b \<le> 0" "a < a - b \<longleftrightarrow> b < 0"
  by (simp_all add: algebra_simps)

lemma (in linordered_semidom) orderproof_factor [orderproof_lemma]:
  "1 \<le> b \<Longrightarrow> 0 \<le> a \<Longrightarrow> a \<le> a * b"
  "1 \<le> b \<Longrightarrow> 0 \<le> a \<Longrightarrow> a \<le> b * a"
  "b \<le> 1 \<Longrightarrow> 0 \<le> a \<Longrightarrow> b * a \<le> a"
  using mult_left_mono [of 1 b a] mult_right_mono [of 1 b a] mult_right_mono [of b 1 a] by simp_all

local_setup \<open>OrderProof_Library.declare \<open>
  add_mono add_less_le_mono add_le_less_mono add_increasing add_increasing2 add_decreasing add_decreasing2
  less_add_same_cancel1 less_add_same_cancel2 add_less_same_cancel1 add_less_same_cancel2
  le_add_same_cancel1 le_add_same_cancel2 add_le_cancel_left add_le_cancel_right
  diff_mono diff_strict_right_mono diff_strict_left_mono diff_ge_0_iff_ge diff_gt_0_iff_gt diff_le_0_iff_le
  diff_less_0_iff_less
  neg_le_iff_le neg_le_0_iff_le neg_0_le_iff_le minus_le_iff le_minus_iff
  diff_le_self diff_le_mono diff_le_mono2 diff_less diff_less_mono diff_less_mono2 zero_less_diff
  mult_mono mult_left_mono mult_right_mono mult_strict_left_mono mult_strict_right_mono
  mult_left_mono_neg mult_right_mono_neg mult_strict_left_mono_neg mult_strict_right_mono_neg
  mult_nonneg_nonneg mult_nonneg_nonpos mult_nonpos_nonneg mult_nonpos_nonpos
  mult_pos_pos mult_pos_neg mult_neg_pos mult_neg_neg mult_left_le zero_le_square
  divide_right_mono divide_strict_right_mono frac_le divide_nonneg_nonneg divide_pos_pos
  inverse_positive_iff_positive inverse_nonnegative_iff_nonnegative le_imp_inverse_le less_imp_inverse_less
  div_le_dividend div_le_mono mod_less_divisor
  abs_ge_zero abs_ge_self abs_le_iff abs_less_iff abs_of_nonneg abs_of_nonpos zero_less_abs_iff abs_triangle_ineq
  zero_le_power zero_less_power zero_le_power2 one_le_power power_le_one power_mono power_strict_mono
  power_increasing power_strict_increasing power_decreasing
  of_nat_le_iff of_nat_0_le_iff of_nat_0_less_iff of_int_le_iff of_int_0_le_iff of_int_le_0_iff
  nat_mono nat_le_iff le_nat_iff zless_nat_conj\<close>\<close>

end
