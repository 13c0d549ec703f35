(* Refutes a goal's formulas with ever more lemmas, and says which of those a proof has used. *)

functor OrderProofStages (Host: ORDER_PROOF_HOST) :
sig
  (* Formulas in normal form, the negated goal first, and instances, each with the lemma that it is of. *)
  type problem = {formulas: Host.thm list, lemmas: (Host.thm * Host.thm) list}
  val facts : problem -> Host.thm list

  (* It has the lemmas that it uses, each instance with its lemma, and the laws of orders. *)
  type proof =
    {theorem: unit -> Host.thm, lemmas: Host.thm list, instances: unit -> (Host.thm * Host.thm) list,
     laws: unit -> (string * Host.order) list}

  (* `context` is that for some facts. `isFixed` says whether a lemma is about something of the goal's own.
     For `known` and `fraction`, see OrderProofGoal. *)
  type prover =
    {context: Host.thm list -> Host.context, same: Host.thm * Host.thm -> bool, isFixed: Host.thm -> bool,
     known: Host.typ -> string option, fraction: Host.term -> (IntInf.int * IntInf.int) option}

  (* One call of the library, with this limit on instantiation. *)
  val attempt : prover -> int -> problem -> proof option

  datatype result = Proved of proof | Failed of unit -> string
  (* Tries the problem alone. Then, with a part of the effort, it adds what each of `stages` draws for it.
     `save` names a file for the last problem in SMT-LIB, and `omitted` says what the problem lacks. *)
  val refute :
    prover ->
    {effort: int, save: string option, omitted: (unit -> string) list,
     stages: (problem -> (Host.thm * Host.thm) list) list} ->
    problem -> result
end =
struct
  local open OrderProofGoal in end
  structure Goals = OrderProofGoal (Host)

  type problem = {formulas: Host.thm list, lemmas: (Host.thm * Host.thm) list}
  type proof =
    {theorem: unit -> Host.thm, lemmas: Host.thm list, instances: unit -> (Host.thm * Host.thm) list,
     laws: unit -> (string * Host.order) list}
  type prover =
    {context: Host.thm list -> Host.context, same: Host.thm * Host.thm -> bool, isFixed: Host.thm -> bool,
     known: Host.typ -> string option, fraction: Host.term -> (IntInf.int * IntInf.int) option}
  datatype result = Proved of proof | Failed of unit -> string

  (* A later stage has the effort divided by this. *)
  val shareOfAStage = 6

  fun facts ({formulas, lemmas}: problem) = formulas @ map #2 lemmas

  fun decide ({context, known, fraction, ...}: prover) (effort, withChoice, save) problem =
    Goals.attempt (context (facts problem))
      {effort = effort, save = save, withChoice = withChoice, known = known, fraction = fraction} (facts problem)

  fun proofOf ({same, ...}: prover) ({formulas, lemmas}: problem) {theorem, uses, instances, laws} : proof =
    let
      val origins = Vector.fromList (map (fn _ => NONE) formulas @ map (SOME o #1) lemmas)
      fun origin place = Vector.sub (origins, place)
      fun labelled (place, th) = Option.map (fn lemma => (lemma, th)) (origin place)
      fun insert (lemma, others) =
        if List.exists (fn other => same (lemma, other)) others then others else lemma :: others
    in
      {theorem = theorem, lemmas = rev (foldl insert [] (List.mapPartial origin uses)),
       instances = List.mapPartial labelled o instances, laws = laws}
    end

  fun attemptSaving save prover effort problem =
    case decide prover (effort, true, save) problem of
      Goals.Refuted found => SOME (proofOf prover problem found)
    | Goals.Unrefuted _ => NONE

  val attempt = attemptSaving NONE

  fun refute (prover: prover) {effort, save, omitted, stages} (given: problem) =
    let
      fun fail complaint drawn =
        let
          val reasons =
            if List.exists (#isFixed prover o #1) drawn then ["the declared lemmas gave no contradiction"] else []
        in
          Failed (fn () => complaint (map (fn why => why ()) omitted @ reasons))
        end
      (* A stage that draws nothing is still new, if it is the first to offer a choice function. *)
      fun go complaint (_, drawn) [] = fail complaint drawn
        | go complaint (hasChoice, earlier) (draw :: rest) =
            let
              val more = draw given
              val problem = {formulas = #formulas given, lemmas = #lemmas given @ more @ earlier}
              val isNew = hasChoice orelse not (null more)
            in
              case if isNew then attemptSaving save prover (effort div shareOfAStage) problem else NONE of
                SOME proof => Proved proof
              | NONE => go complaint (false, more @ earlier) rest
            end
    in
      case decide prover (effort, false, save) given of
        Goals.Refuted found => Proved (proofOf prover given found)
      | Goals.Unrefuted {complaint, hasChoice} =>
          go complaint (hasChoice, []) (if null stages then [fn _ => []] else stages)
    end
end;

(* HOL4's Holmake finds a file by a structure of its name. *)
structure OrderProofStages = struct end;
