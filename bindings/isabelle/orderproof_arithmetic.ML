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

val sums =
  ["zero", "not_le", "not_lt", "equal", "weaken", "add", "add_multiple", "refute", "refute_strict", "multiply",
   "multiply_strict"] ~~
  @{thms orderproof_sums orderproof_strict_sum orderproof_multiply}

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

fun sheets ctxt = rounding ctxt :: builtin

val numerals = simpset_of \<^context>
val fractions = simpset_of (fold Simplifier.add_simp @{thms field_simps} \<^context>)

fun by_simplifier simpset ctxt t =
  Goal.prove_internal ctxt [] (Thm.apply \<^cterm>\<open>Trueprop\<close> t)
    (K ((SOLVED' (simp_tac (put_simpset simpset ctxt)) ORELSE' Lin_Arith.tac ctxt) 1))
  handle ERROR _ => error ("orderproof: could not compute " ^ Syntax.string_of_term ctxt (Thm.term_of t))

fun by_normal_forms ctxt t =
  let val (left, right) = apply2 (Semiring_Normalizer.semiring_normalize_conv ctxt) (Thm.dest_binop t)
  in HOLogic.mk_obj_eq (Thm.transitive left (Thm.symmetric right)) end

(* Isabelle's tools rename schematic variables, so these are fixed meanwhile. *)
fun compute ctxt t =
  (case Term.add_vars (Thm.term_of t) [] of
    [] => by_simplifier numerals ctxt t
  | variables =>
      let
        val fixed = map (fn ((name, _), T) => Thm.cterm_of ctxt (Free (name, T))) variables
        val equation = Thm.instantiate_cterm (TVars.empty, Vars.make (variables ~~ fixed)) t
        val theorem = by_normal_forms ctxt equation handle THM _ => by_simplifier fractions ctxt equation
      in Drule.forall_elim_list (map (Thm.cterm_of ctxt o Var) variables) (Drule.forall_intr_list fixed theorem) end)

end
