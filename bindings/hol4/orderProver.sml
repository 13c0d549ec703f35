structure orderProver :> orderProver =
struct

open HolKernel boolLib
local open OrderProofStages orderHost in end
structure Stages = OrderProofStages (orderHost)

type problem = Stages.problem
type proof = Stages.proof
datatype result = datatype Stages.result

fun problem assumptions lemmas =
  let
    val formulas = map orderFacts.formula assumptions
    val (found, unused) = orderFacts.instances formulas (orderFacts.parts lemmas)
  in
    ({formulas = formulas, lemmas = found}, unused)
  end

fun instances problem lemmas = fst (orderFacts.instances (Stages.facts problem) (orderFacts.parts lemmas))

fun declared problem =
  let val facts = Stages.facts problem in fst (orderFacts.instances facts (orderLemmas.declared (map concl facts))) end

fun known ty = if is_vartype ty then NONE else SOME (String.extract (Parse.type_to_string ty, 1, NONE))

val prover: Stages.prover =
  {context = orderTable.table, same = fn (a, b) => concl a ~~ concl b, isFixed = not o null o hyp, known = known,
   fraction = orderRegistry.fraction}

val attempt = Stages.attempt prover

fun refute {only, effort, save} assumptions lemmas =
  let val (given, omitted) = problem assumptions lemmas
  in
    Stages.refute prover {effort = effort, save = save, omitted = omitted, stages = if only then [] else [declared]}
      given
  end

fun contradiction_with {only, save} lemmas assumptions =
  case refute {only = only, effort = OrderProofTerms.fullEffort, save = save} assumptions lemmas of
    Proved {theorem, ...} => theorem ()
  | Failed why => raise mk_HOL_ERR "orderLib" "ORDER_TAC" (why ())

fun contradiction save = contradiction_with {only = true, save = save}

fun by_contradiction (refute: thm list -> thm) : tactic =
  REPEAT (GEN_TAC ORELSE DISCH_TAC) THEN (fn (asl, w) => ([], K (CCONTR w (refute (map ASSUME (mk_neg w :: asl))))))

end
