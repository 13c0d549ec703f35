(* Tells the library which types are numbers, and confirms the equations that its certificates come to. *)

signature ORDERPROOF_ARITHMETIC =
sig
  val sheets: Proof.context -> thm OrderProofSheet.sheet list
  (* Proves a comparison of terms of numerals, or an equation between polynomials. *)
  val compute: Proof.context -> cterm -> thm
end

structure OrderProof_Arithmetic: ORDERPROOF_ARITHMETIC =
struct

structure C = OrderProofCodes
structure Terms = OrderProof_Terms

val laws =
  ["zero", "not_le", "not_lt", "equal", "weaken", "add", "add_multiple", "refute", "refute_strict", "multiply",
   "multiply_strict"]

val sums = laws ~~ @{thms orderproof_sums orderproof_strict_sum orderproof_multiply}

fun numbers name (T, count) more =
  let
    val operators =
      [\<^Const>\<open>plus T\<close>, \<^Const>\<open>times T\<close>, \<^Const>\<open>minus T\<close>,
       \<^Const>\<open>uminus T\<close>, \<^Const>\<open>divide T\<close>]
    val terms = \<^Const>\<open>less_eq T\<close> :: take count operators
    val at_type = Thm.instantiate' [SOME (Thm.ctyp_of \<^context> T)] []
  in
    Terms.kept [OrderProofSheet.record (C.recordArithmetic, name) (map Terms.term terms)] C.recordLaw
      (map (apsnd at_type) sums @ more)
  end

val builtin =
  [numbers "naturals" (\<^Type>\<open>nat\<close>, 2) (["tighten", "natural"] ~~ @{thms orderproof_discrete(1, 2)}),
   numbers "integers" (\<^Type>\<open>int\<close>, 4) [("tighten", @{thm orderproof_discrete(3)})],
   numbers "field" (TVar (("'a", 0), \<^sort>\<open>linordered_field\<close>), 5) [],
   numbers "ring" (TVar (("'a", 0), \<^sort>\<open>linordered_idom\<close>), 4) [],
   Terms.kept [] C.recordEstimate (map (pair "")
     @{thms orderproof_estimates_ring orderproof_estimates_nat orderproof_estimates_int orderproof_estimates_of_nat
       orderproof_estimates_of_int orderproof_estimates_field})]

(* These come after Main, so they are looked up in each context. *)
fun rounding ctxt =
  Terms.cached "rounding" (C.recordEstimate, "")
    (maps (Terms.lookup ctxt) ["Archimedean_Field.floor_correct", "Archimedean_Field.ceiling_correct"])

(* A locale that renames the operations of the class gets nothing. *)
fun of_class ctxt =
  let
    val facts = maps (OrderProof_Class.facts ctxt)
    val sums = facts ["orderproof_sums", "orderproof_strict_sum", "orderproof_multiply"]
    val estimates =
      facts (map (prefix "orderproof_estimates_") ["ring", "of_nat", "of_int", "class", "field", "quotient"])
    val fixed = fold (Term.add_frees o Thm.prop_of) (sums @ estimates) []
    fun sheets operators =
      [{facts = sums,
        text = OrderProofSheet.once (OrderProofSheet.record (C.recordArithmetic, "ring") (map Terms.term operators) ::
          map2 (fn name => Terms.statement (C.recordLaw, name) o Thm.prop_of) laws sums)},
       Terms.once (C.recordEstimate, "") estimates]
    fun is_named operators = subset (op =) (map dest_Free operators, fixed) andalso length sums = length laws
  in maps sheets (filter is_named (map OrderProof_Class.operators (the_list (AList.lookup (op =) fixed "one")))) end

fun sheets ctxt = rounding ctxt :: builtin @ of_class ctxt

val numerals = simpset_of \<^context>
val fractions = simpset_of (fold Simplifier.add_simp @{thms field_simps} \<^context>)

fun by_simplifier simpset ctxt t =
  Goal.prove_internal ctxt [] (Thm.apply \<^cterm>\<open>Trueprop\<close> t)
    (K ((SOLVED' (simp_tac (put_simpset simpset ctxt)) ORELSE' Lin_Arith.tac ctxt) 1))
  handle ERROR _ => error ("orderproof: could not compute " ^ Syntax.string_of_term ctxt (Thm.term_of t))

fun by_normal_forms normalise t =
  let val (left, right) = apply2 normalise (Thm.dest_binop t)
  in HOLogic.mk_obj_eq (Thm.transitive left (Thm.symmetric right)) end

fun compute_fixed ctxt has_unknowns t =
  if OrderProof_Class.is_local (Thm.typ_of_cterm (Thm.dest_arg t)) then
    if can HOLogic.dest_eq (Thm.term_of t) then by_normal_forms (OrderProof_Class.normalise ctxt) t
    else by_simplifier (simpset_of ctxt) ctxt t
  else if has_unknowns then
    by_normal_forms (Semiring_Normalizer.semiring_normalize_conv ctxt) t handle THM _ => by_simplifier fractions ctxt t
  else by_simplifier numerals ctxt t

(* Isabelle's tools rename schematic variables, so these are fixed meanwhile. *)
fun compute ctxt t =
  let
    val variables = Term.add_vars (Thm.term_of t) []
    val fixed = map (fn ((name, _), T) => Thm.cterm_of ctxt (Free (name, T))) variables
    val theorem = compute_fixed ctxt (not (null fixed)) (Thm.instantiate_cterm (TVars.empty, Vars.make (variables ~~ fixed)) t)
  in Drule.forall_elim_list (map (Thm.cterm_of ctxt o Var) variables) (Drule.forall_intr_list fixed theorem) end

end
