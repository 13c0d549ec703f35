(* Tells the library about Isabelle/HOL's logic and a context, and has it refute premises. *)

signature ORDERPROOF_PROVER =
sig
  type law = {name: string, theory: int, le: cterm, operator: cterm}
  type proof = {lemmas: thm list, theorem: unit -> thm, instances: unit -> (thm * thm) list, laws: unit -> law list}
  datatype result = Proved of proof | Failed of unit -> string

  (* The options are those of docs/goal-format.md. Minimising keeps the facts, and may drop the lemmas. *)
  type request = {options: string list, premises: thm list, facts: thm list, lemmas: thm list}
  (* It may save the problem in a file. *)
  val refute: Proof.context -> string option -> request -> result
  (* The subgoals that the option descend leaves. *)
  val descend: Proof.context -> request -> cterm list option
  (* With what is in sight. The second function is told how many of how many theorems it has come to. *)
  val search:
    Proof.context -> string option -> (unit -> thm OrderProofSheet.sheet list) * (int * int -> unit) -> request -> result
end

structure OrderProof_Prover: ORDERPROOF_PROVER =
struct

structure C = OrderProofCodes
structure Sheet = OrderProofSheet
structure Terms = OrderProof_Terms
structure Tactic = OrderProofTactic (OrderProof_Kernel)
open Tactic

val judgment = Thm.apply \<^cterm>\<open>Trueprop\<close>

type request = {options: string list, premises: thm list, facts: thm list, lemmas: thm list}

val logic = Terms.kept [] C.recordLaw
  (["contr", "conjE", "disjE", "conjI", "ccontr", "eq_refl", "eq_sym", "eq_trans", "not_not_conv",
    "de_Morgan_conj_conv", "de_Morgan_disj_conv", "conj_disj_distribL_conv", "conj_disj_distribR_conv",
    "TrueI", "cong", "iffI", "iffD1", "if_P", "if_not_P", "imp_conv", "conjunct1", "conjunct2", "mp", "spec",
    "all_instance", "exists_instance", "all_choice", "exists_choice", "imp_trans", "notI"] ~~
   @{thms orderproof_logic conjI ccontr refl sym trans not_not de_Morgan_conj de_Morgan_disj
     conj_disj_distribL conj_disj_distribR TrueI cong iffI iffD1 if_P if_not_P imp_conv_disj conjunct1 conjunct2 mp spec
     orderproof_quantifiers orderproof_chain notI})

fun equations kind = Terms.kept [] kind o map (pair "")
fun with_laws (kind, name) terms = Terms.kept [Sheet.record (kind, name) (map Terms.term terms)] C.recordLaw

fun closure fact edge =
  let
    fun relation t = (case Term.strip_abs_body t of \<^Const_>\<open>Set.member _ for _ r\<close> => r | _ => t)
    val relations = map relation (#2 (strip_comb (HOLogic.dest_Trueprop (Envir.eta_contract (Thm.prop_of fact)))))
  in with_laws (C.recordClosure, "") relations [("edge", edge)] end

(* Its laws have the premise of the theorem, if that has one. *)
fun transitive (fact: thm) =
  let
    val names = ["refl", "trans", "eqD1", "eqD2", "less_imp_le", "le_less_trans", "less_le_trans", "le_less"]
    val condition = (case Thm.prems_of fact of [] => \<^Const>\<open>True\<close> | it :: _ => HOLogic.dest_Trueprop it)
    val relations = #2 (strip_comb (HOLogic.dest_Trueprop (Thm.concl_of fact)))
  in
    with_laws (C.recordOrder, "transitive") (condition :: relations)
      (names ~~ map (OrderProof_Rules.law fact) @{thms orderproof_transitive_laws})
  end

fun numerals name less = with_laws (C.recordNumerals, name) [Logic.varify_types_global less]

val builtin =
  [equations C.recordRewrite @{thms Ball_def Bex_def Ex1_def orderproof_binders},
   equations C.recordUnfold @{thms monotone_def monotone_on_def [unfolded Ball_def]},
   closure @{thm orderproof_trancl(1)} @{thm orderproof_trancl(2)},
   closure @{thm orderproof_tranclp(1)} @{thm orderproof_tranclp(2)},
   with_laws (C.recordBound, "bot")
     [\<^Const>\<open>True\<close>, \<^term>\<open>(\<le>) :: nat \<Rightarrow> _\<close>, \<^term>\<open>0 :: nat\<close>]
     [("bot_least", @{thm orderproof_zero})],
   numerals "naturals" \<^term>\<open>(<) :: nat \<Rightarrow> _\<close> [("gap", @{thm orderproof_gap(1)})],
   numerals "integers" \<^term>\<open>(<) :: int \<Rightarrow> _\<close> [("gap", @{thm orderproof_gap(2)})],
   numerals "naturals" \<^term>\<open>(<) :: 'a::linordered_nonzero_semiring \<Rightarrow> _\<close> [],
   numerals "integers" \<^term>\<open>(<) :: 'a::linordered_idom \<Rightarrow> _\<close> [],
   numerals "fractions" \<^term>\<open>(<) :: 'a::linordered_field \<Rightarrow> _\<close> []] @
  map transitive @{thms orderproof_trancl(1) orderproof_tranclp(1) orderproof_trans} @
  OrderProof_Rules.sheets_of @{thm orderproof_dvd}

(* The simplifier works out numerals, and small sums and sets. *)
fun evaluate ctxt =
  let
    fun adding names = fold Simplifier.add_simp (maps (Terms.lookup ctxt) names) ctxt
    val plain = adding ["le_fun_def", "fact_numeral", "power_divide"]
    val unary = adding
      ["eval_nat_numeral", "lessThan_Suc", "atMost_Suc", "atLeastAtMostSuc_conv", "atLeastLessThanSuc", "less_Suc_eq"]
  in SOLVED' (simp_tac plain) 1 ORELSE SOLVE (auto_tac unary) end

fun complete ctxt save (sight, progress) ({options, premises, facts, lemmas}: request) =
  let
    fun omission th = Sheet.record (C.recordOmission, Thm.string_of_thm ctxt th ^ " is not a formula of HOL") []
    val omitted =
      if member (op =) options "explain"
      then filter (is_none o Terms.formula o Thm.prop_of) (premises @ facts @ lemmas) else []
    val own =
      {facts = [], text = Sheet.once (map omission omitted)} ::
      map2 (Terms.once o rpair "") [C.recordPremise, C.recordFact, C.recordLemma] [premises, facts, lemmas]
    fun supply (kind, names) =
      if kind = C.recordDeclared then OrderProof_Lemmas.declared ctxt
      else if kind = C.recordRule then [OrderProof_Lemmas.rules ctxt names]
      else if kind = C.recordBounding then OrderProof_Bounding.sheets ctxt
      else if kind = C.recordNear then OrderProof_Sight.surroundings ctxt
      else sight ()
    val quiet = Context_Position.set_visible false ctxt
    fun evaluates t =
      Timeout.apply (seconds 0.5) (fn () => can (Goal.prove_internal quiet [] (judgment t)) (K (evaluate quiet))) ()
      handle Timeout.TIMEOUT _ => false
    fun is_provable t =
      let val denied = Thm.assume (judgment (Thm.apply \<^cterm>\<open>Not\<close> t))
      in
        (case Tactic.refute ctxt (complete ctxt NONE (K [], ignore) {options = [], premises = [denied], facts = [], lemmas = []}) of
          Proved {theorem, ...} => can theorem ()
        | Failed _ => false)
      end
  in
    {options = options, sheets = logic :: own @ OrderProof_Rules.sheets ctxt @ builtin @ OrderProof_Arithmetic.sheets ctxt,
     supply = supply, save = save, progress = progress, confirm = evaluates orf is_provable}
  end

fun refute ctxt save = Tactic.refute ctxt o complete ctxt save (K [], ignore)
fun descend ctxt = Tactic.descend ctxt o complete ctxt NONE (K [], ignore)
fun search ctxt save sight = Tactic.refute ctxt o complete ctxt save sight

end
