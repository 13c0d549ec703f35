(* Proofs by Isabelle's own methods that may do what a refutation did. *)

signature ORDERPROOF_STOCK =
sig
  (* The facts for `using`, a method, and the seconds that it may take. *)
  type candidate = {using: string list, method: string, seconds: real}
  (* The methods that a user tries first, with no lemma. *)
  val unaided: candidate list
  (* Those for an instance of one of our own lemmas. *)
  val auxiliary: candidate list
  (* The same candidate with more time, for the last step of a longer proof. *)
  val patient: candidate -> candidate
  (* From the texts of the lemmas that the search has found, of all that the refutation used and of their instances; and
     its laws. They come in stages, the short and the quick first. *)
  val candidates:
    Proof.context -> {found: string list, lemmas: string list, instances: unit -> string list} ->
    OrderProof_Prover.law list -> (unit -> candidate list) list
end

structure OrderProof_Stock: ORDERPROOF_STOCK =
struct

structure C = OrderProofCodes

type candidate = {using: string list, method: string, seconds: real}

fun mentions name ct = exists_Const (fn (c, _) => c = name) (Thm.term_of ct)

(* The library's names for a law of proofs. *)
fun names_of ({name = law, theory, le, operator}: OrderProof_Prover.law) : string list =
  let
    fun closure name =
      (case law of
        "refl" => ["r" ^ name ^ ".rtrancl_refl"]
      | "trans" => ["r" ^ name ^ "_trans"]
      | "less_imp_le" => [name ^ "_into_r" ^ name]
      | "le_less_trans" => ["r" ^ name ^ "_" ^ name ^ "_" ^ name]
      | "less_le_trans" => [name ^ "_r" ^ name ^ "_" ^ name]
      | _ => [if name = "trancl" then "rtrancl_eq_or_trancl" else "rtranclpD"]) @ [name ^ ".r_into_trancl"]
    fun bound extreme (general, special) =
      [if mentions extreme operator then Long_Name.base_name extreme ^ special else general]
    val (join, meet) = (bound \<^const_name>\<open>max\<close>, bound \<^const_name>\<open>min\<close>)
    fun divisibility () = (case law of "trans" => ["dvd_trans"] | "antisym" => ["dvd_antisym"] | _ => ["dvd_refl"])
    fun ordinary () =
      (case law of
        "trans" => ["order_trans"]
      | "antisym" => ["order_antisym"]
      | "less_le" => ["less_le"]
      | "nless_le" => [if theory = C.theoryLinear then "not_less" else "less_le"]
      | "nle_le" => ["nle_le"]
      | "less_le_not_le" => ["less_le_not_le"]
      | "sup_ge1" => join (law, ".cobounded1")
      | "sup_ge2" => join (law, ".cobounded2")
      | "sup_least" => join (law, ".boundedI")
      | "inf_le1" => meet (law, ".cobounded1")
      | "inf_le2" => meet (law, ".cobounded2")
      | "inf_greatest" => meet (law, ".boundedI")
      | "top_greatest" => [law]
      | "bot_least" => [if Thm.typ_of_cterm operator = HOLogic.natT then "le0" else law]
      | _ => ["order_refl"])
  in
    if mentions \<^const_name>\<open>rtrancl\<close> le then closure "trancl"
    else if mentions \<^const_name>\<open>rtranclp\<close> le then closure "tranclp"
    else if theory = C.theoryTransitive
    then [if mentions \<^const_name>\<open>Set.member\<close> le then "transD" else "transpD"]
    else if mentions \<^const_name>\<open>dvd\<close> le then divisibility ()
    else ordinary ()
  end

fun call method [] = method
  | call method facts = enclose "(" ")" (space_implode " " (method :: facts))
fun within seconds = map (fn (using, method) => {using = using, method = method, seconds = seconds})

fun patient ({using, method, ...}: candidate) = {using = using, method = method, seconds = 0.8}

val unaided = within 0.15 (map (pair []) ["simp", "linarith", "order", "auto"])
val auxiliary =
  within 0.1 (map (pair [])
    ["simp", "auto", "linarith", "(auto intro: cSUP_upper cINF_lower)",
     "(metis right_inverse inverse_positive_iff_positive inverse_negative_iff_negative)",
     "(simp add: abs_mult power_abs)", "(auto simp: field_simps power_add)",
     "(auto intro: power_mono power_strict_mono power_increasing power_decreasing)",
     "(auto intro: self_le_power power_decreasing [of 1, simplified])"])

(* The product of two comparisons, as an instance of a theorem of the library. *)
fun product ctxt ({le, operator, ...}: OrderProof_Prover.law) : string option =
  let
    fun argument t = quote (OrderProof_Sight.plain ctxt t)
    fun instance name terms = Option.filter (is_some o OrderProof_Sight.read ctxt)
      (name ^ enclose "[of " "]" (space_implode " " (map argument terms)))
    fun gap _ (\<^Const_>\<open>zero_class.zero _\<close>, high) = high
      | gap T (low, high) = \<^Const>\<open>minus T for high low\<close>
  in
    (case apply2 Thm.term_of (le, operator) of
      (\<^Const_>\<open>less T for a b\<close>, _ $ c $ d) => instance "mult_pos_pos" [gap T (a, b), gap T (c, d)]
    | (\<^Const_>\<open>less_eq T for a b\<close>, _ $ c $ d) =>
        if a aconv c andalso b aconv d then instance "zero_le_square" [gap T (a, b)]
        else if T = HOLogic.natT then instance "mult_le_mono" [a, b, c, d]
        else instance "mult_nonneg_nonneg" [gap T (a, b), gap T (c, d)]
    | _ => NONE)
  end

(* The rules by which an estimate is taken apart, from the outside in. *)
val monotonicity =
  ["add_mono", "add_less_le_mono", "add_le_less_mono", "diff_mono", "mult_mono", "mult_strict_mono", "frac_le",
   "power_mono", "sum_mono", "prod_mono"]
val one_sided =
  ["add_left_mono", "add_right_mono", "mult_left_mono", "mult_right_mono", "mult_strict_left_mono",
   "mult_strict_right_mono", "divide_right_mono", "divide_strict_right_mono", "divide_left_mono", "power_increasing"]
val signs =
  ["add_nonneg_nonneg", "mult_nonneg_nonneg", "divide_nonneg_nonneg", "sum_nonneg", "prod_nonneg", "mult_pos_pos",
   "divide_pos_pos", "add_pos_nonneg"]

(* These bring the products to one form, and argo then takes each for an unknown. *)
val polynomially =
  ["(simp only: power2_eq_square dist_norm real_norm_def ring_distribs mult_ac; argo)",
   "(simp only: power2_eq_square dist_norm real_norm_def divide_inverse ring_distribs mult_ac; " ^
     "(simp only: inverse_eq_divide_numeral)?; argo)"]

fun candidates ctxt {found, lemmas, instances} all =
  let
    val (multiplied, used) = List.partition (fn it => #name it = "multiply") all
    val laws = distinct (op =) (maps names_of used)
    val products = distinct (op =) (map_filter (product ctxt) multiplied)
    fun normalising facts =
      map (pair facts)
        ["(simp add: algebra_simps)", "(simp add: field_simps)", "(auto simp: divide_simps)",
         "(simp add: field_simps power2_eq_square; argo)",
         "(auto simp: algebra_simps power2_eq_square)", "(auto simp: field_simps power2_eq_square)"]
    fun multiplying facts = within 0.2 (map (pair facts) ("argo" :: polynomially @ ["linarith"]) @ normalising facts)
    fun chained method = (lemmas, method)
    fun given method facts = ([], call method (distinct (op =) (lemmas @ facts)))
    (* A strict step is quicker by one law than by three. *)
    val strict = ["less_trans", "le_less_trans", "less_le_trans", "less_imp_le", "less_irrefl"]
    val unfolded = ["less_le", "order_antisym", "nle_le"]
    val alternatives =
      if member (op =) laws "less_le"
      then laws :: map (union (op =) (subtract (op =) unfolded laws)) [strict, ["not_le", "less_imp_le"]]
      else [laws]
    val provers = maps (fn laws => [given "meson" laws, given "metis" laws]) alternatives
    val simplifiers = if null lemmas then [] else map (fn method => given method []) ["simp add:", "auto simp:"]
    val with_found =
      if null found then []
      else map (fn method => ([], call method found)) ["simp add:", "force simp:", "force intro:", "force dest:"]
    val automatic = map chained ["auto", "blast", "linarith", "force", "fastforce"]
    fun ground facts =
      map (pair facts) ("linarith" :: "argo" :: polynomially @ ["auto", "fastforce"]) @
      map (fn laws => ([], call "metis" (facts @ laws))) [laws, laws @ ["zero_less_one"]]
    val with_laws = if null laws then [] else [chained (call "auto intro:" laws), chained (call "blast intro:" laws)]
    val with_rules =
      map (fn (method, rules) => given method rules)
        [("simp add:", ["algebra_simps"]), ("simp add:", ["field_simps"]), ("auto simp:", ["not_less", "not_le"]),
         ("simp add:", ["dist_norm"])]
    val descents = map (fn rules => ([], call "auto intro!:" (rules @ lemmas))) (map single (one_sided @ monotonicity) @
      [signs, one_sided @ signs, monotonicity @ signs])
  in
    [fn () => within 0.04 (map chained ["order", "simp"] @ automatic @ simplifiers) @ within 0.1 (take 2 provers),
     fn () => if null products then within 0.15 (ground (instances ())) else multiplying (instances () @ products),
     fn () => within 0.08 (with_found @ normalising lemmas @ with_rules @ descents),
     fn () =>
       within 0.15 (drop 2 provers @ simplifiers) @
       within 0.3 (with_laws @ automatic @ map chained ["argo", "presburger"]),
     fn () => within 0.9 (provers @ [given "metis (full_types)" laws])]
  end

end
