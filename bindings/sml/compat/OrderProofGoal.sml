(* Refutes a prover's facts, or says truthfully why it could not. HOL4 and Isabelle share this. *)

functor OrderProofGoal (Host: ORDER_PROOF_HOST) :
sig
  datatype outcome = Proved of Host.thm | Failed of unit -> string

  (* The first fact is the negated goal. `omitted` says what the host has had to leave out, and
     `save` names a file for the problem in SMT-LIB. *)
  val refute : Host.context -> {facts: Host.thm list, omitted: (unit -> string) list, save: string option} -> outcome

  (* `effort` is the limit on instantiation. `known` names a type if more is known of it than its
     registered orders say. For `fraction`, `withChoice` and `hasChoice`, see OrderProofReader. *)
  type settings =
    {effort: int, save: string option, withChoice: bool, known: Host.typ -> string option,
     fraction: Host.term -> (IntInf.int * IntInf.int) option}

  (* A refutation has the places of the facts that it uses, their instances, and the names in proofs of
     its laws. The complaint takes further reasons why there may be no counterexample. *)
  datatype result =
      Refuted of
        {theorem: unit -> Host.thm, uses: int list, instances: unit -> (int * Host.thm) list,
         laws: unit -> (string * Host.order) list}
    | Unrefuted of {complaint: string list -> string, hasChoice: bool}

  val attempt : Host.context -> settings -> Host.thm list -> result
end =
struct
  local open OrderProofReader OrderProofReport OrderProofTerms in end
  structure Reader = OrderProofReader (Host)
  structure Report = OrderProofReport (Host)
  structure T = OrderProofTerms

  datatype outcome = Proved of Host.thm | Failed of unit -> string
  type settings =
    {effort: int, save: string option, withChoice: bool, known: Host.typ -> string option,
     fraction: Host.term -> (IntInf.int * IntInf.int) option}
  datatype result =
      Refuted of
        {theorem: unit -> Host.thm, uses: int list, instances: unit -> (int * Host.thm) list,
         laws: unit -> (string * Host.order) list}
    | Unrefuted of {complaint: string list -> string, hasChoice: bool}

  fun write context ({nodes, terms, ...}: Reader.reading) problem path =
    let
      fun line (k, T.Variable _, rest) =
            "; v" ^ Int.toString k ^ " is " ^ String.map (fn c => if Char.isCntrl c then #" " else c)
              (Host.show context (valOf (Vector.sub (terms, k)))) ^ "\n" :: rest
        | line (_, _, rest) = rest
      val (text, out) = (String.concat (Vector.foldri line [T.smtlib problem] nodes), TextIO.openOut path)
    in
      TextIO.output (out, text); TextIO.closeOut out
    end

  (* `note` is told of each instance of a fact. *)
  fun conclude note context ({terms, orders, assertions, ...}: Reader.reading) (proof: T.proof) =
    let
      val assertions = Vector.fromList assertions
      fun ground k =
        let val {node, root, prove, ...} = Vector.sub (assertions, k)
        in if node = root then SOME (prove []) else NONE end
      fun instance {assertion, terms, formula = _} =
        let
          val {prove, origin, ...} = Vector.sub (assertions, assertion)
          val th = prove terms
        in
          (case origin of Reader.Fact place => note (place, th) | _ => ()); th
        end
    in
      Host.replay context (terms, Vector.fromList (map #2 orders)) proof
        (fn instances => map instance instances @ List.mapPartial ground (#uses proof))
    end

  fun factsUsed ({assertions, ...}: Reader.reading) (proof: T.proof) =
    let
      val assertions = Vector.fromList assertions
      fun place k = case #origin (Vector.sub (assertions, k)) of Reader.Fact place => SOME place | _ => NONE
    in
      List.mapPartial place (#uses proof)
    end

  fun instancesUsed context reading proof =
    let val found = ref [] in conclude (fn it => found := it :: !found) context reading proof; rev (!found) end

  fun lawsUsed ({orders, ...}: Reader.reading) (proof: T.proof) =
    let
      val found = ref []
      fun note (law as (_, number)) =
        if number = 0 orelse List.exists (fn other => other = law) (!found) then () else found := law :: !found
    in
      OrderProofFlat.fold
        {const = ignore, app = ignore, var = ignore, pthm = note, bound = ignore, appP = ignore, absP = ignore,
         appt = ignore, conv = ignore} proof;
      map (fn (name, number) => (name, #2 (List.nth (orders, number - 1)))) (rev (!found))
    end

  fun complain context known ({nodes, terms, orders, assertions, isPartial}: Reader.reading) model reasons =
    let fun ground {origin = Reader.Fact _, node, root, prove = _} = if node = root then SOME root else NONE
          | ground _ = NONE
    in
      Report.complaint context known
        {nodes = nodes, terms = terms, orders = orders, roots = List.mapPartial ground assertions} model
        (reasons @ (if isPartial then ["some quantifiers are nested too deeply"] else []))
    end

  fun attempt context ({effort, save, withChoice, known, fraction}: settings) facts =
    let
      val {reading, hasChoice} = Reader.readWith {fraction = fraction, withChoice = withChoice} context facts
      val problem = {nodes = #nodes reading, assertions = map #node (#assertions reading)}
      fun unrefuted first model =
        Unrefuted
          {complaint = fn reasons => complain context known reading model (first @ reasons), hasChoice = hasChoice}
      val exhausted = "no instances that it tried of the lemmas and quantified facts give a contradiction"
    in
      Option.app (write context reading problem) save;
      case T.decideWithin effort problem of
        T.Unsat proof =>
          Refuted
            {theorem = fn () => conclude ignore context reading proof, uses = factsUsed reading proof,
             instances = fn () => instancesUsed context reading proof, laws = fn () => lawsUsed reading proof}
      | T.Sat model => unrefuted [] model
      | T.Unknown model => unrefuted [exhausted] model
    end

  fun refute context {facts, omitted, save} =
    let val settings =
          {effort = T.fullEffort, save = save, withChoice = false, known = fn _ => NONE, fraction = fn _ => NONE}
    in
      case attempt context settings facts of
        Refuted {theorem, ...} => Proved (theorem ())
      | Unrefuted {complaint, ...} => Failed (fn () => complaint (map (fn why => why ()) omitted))
    end
end;

(* HOL4's Holmake finds a file by a structure of its name. *)
structure OrderProofGoal = struct end;
