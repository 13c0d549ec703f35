structure orderProver :> orderProver =
struct

open HolKernel boolLib
local open OrderProofGoal orderHost in end
structure Goals = OrderProofGoal (orderHost)

type problem = {formulas: thm list, lemmas: (thm * thm) list}
type proof = {theorem: unit -> thm, lemmas: thm list}
datatype result = Proved of proof | Failed of unit -> string

fun facts_of ({formulas, lemmas}: problem) = formulas @ map snd lemmas

fun general (lemmas: thm list) : (thm * thm) list =
  List.concat (map (fn th => map (pair th o orderFacts.generalise) (CONJUNCTS th)) lemmas)

fun problem assumptions lemmas =
  let
    val formulas = map orderFacts.formula assumptions
    val (found, unused) = orderFacts.instances formulas (general lemmas)
  in
    ({formulas = formulas, lemmas = found}, unused)
  end

fun instances problem lemmas = fst (orderFacts.instances (facts_of problem) (general lemmas))

fun declared problem =
  let val facts = facts_of problem in fst (orderFacts.instances facts (orderLemmas.declared (map concl facts))) end

fun known ty = if is_vartype ty then NONE else SOME (String.extract (Parse.type_to_string ty, 1, NONE))

fun decide (effort, with_choice, save) (problem: problem) =
  let val facts = facts_of problem
  in
    Goals.attempt (orderTable.table facts)
      {effort = effort, save = save, withChoice = with_choice, known = known, fraction = orderRegistry.fraction} facts
  end

fun proof_of ({formulas, lemmas}: problem) {theorem, uses, instances = _, laws = _} : proof =
  let val origins = Vector.fromList (map (K NONE) formulas @ map (SOME o fst) lemmas)
  in
    {theorem = theorem,
     lemmas = op_mk_set (fn a => fn b => concl a ~~ concl b) (List.mapPartial (curry Vector.sub origins) uses)}
  end

fun attempt_saving save effort problem =
  case decide (effort, true, save) problem of
    Goals.Refuted found => SOME (proof_of problem found)
  | Goals.Unrefuted _ => NONE

val attempt = attempt_saving NONE

fun refute {only, effort, save} assumptions lemmas =
  let
    val (given, omitted) = problem assumptions lemmas
    fun later complaint =
      let
        val drawn = if only then [] else declared given
        val has_quantifier = exists (can (find_term (same_const universal)) o concl) (facts_of given)
        val larger = {formulas = #formulas given, lemmas = #lemmas given @ drawn}
        val reasons = if all (null o hyp o fst) drawn then [] else ["the declared lemmas gave no contradiction"]
      in
        case if null drawn andalso not has_quantifier then NONE else attempt_saving save (effort div 6) larger of
          SOME proof => Proved proof
        | NONE => Failed (fn () => complaint (map (fn why => why ()) omitted @ reasons))
      end
  in
    case decide (effort, false, save) given of
      Goals.Refuted found => Proved (proof_of given found)
    | Goals.Unrefuted complaint => later complaint
  end

fun contradiction {only, save} lemmas assumptions =
  case refute {only = only, effort = OrderProofTerms.fullEffort, save = save} assumptions lemmas of
    Proved {theorem, ...} => theorem ()
  | Failed why => raise mk_HOL_ERR "orderLib" "ORDER_TAC" (why ())

fun by_contradiction (refute: thm list -> thm) : tactic =
  REPEAT (GEN_TAC ORELSE DISCH_TAC) THEN (fn (asl, w) => ([], K (CCONTR w (refute (map ASSUME (mk_neg w :: asl))))))

end
