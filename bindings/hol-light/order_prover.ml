(* Refutes assumptions in stages: with the given lemmas, and then with declared ones too. *)

module Order_prover : sig
  (* Formulas in normal form, the negated goal first, and instances, each with the lemma that it is of. *)
  type problem = { formulas : thm list; lemmas : (thm * thm) list }
  (* From assumptions and lemmas. It also gives the lemmas that fit no type of the goal. *)
  val problem : thm list -> thm list -> problem * thm list
  (* Instances of these lemmas, or of the declared ones, that bear on a problem. *)
  val instances : problem -> thm list -> (thm * thm) list
  val declared : problem -> (thm * thm) list

  type proof = { theorem : unit -> thm; used : thm list }
  (* One call of the library, with this limit on instantiation. *)
  val attempt : int -> problem -> proof option

  type outcome = Proved of proof | Failed of (unit -> string)
  (* `only` leaves out the declared lemmas. `save` names a file for the last problem in SMT-LIB. *)
  type settings = { only : bool; effort : int; save : string option }
  val refute : settings -> thm list -> thm list -> outcome
  (* Gives a function the negated conclusion and then the assumptions, from which it is to prove F. *)
  val by_contradiction : (thm list -> thm) -> tactic
end = struct
  module Node = Orderproof.Terms
  module Reader = Order_reader

  type problem = { formulas : thm list; lemmas : (thm * thm) list }
  type proof = { theorem : unit -> thm; used : thm list }
  type outcome = Proved of proof | Failed of (unit -> string)
  type settings = { only : bool; effort : int; save : string option }

  let facts_of (it : problem) : thm list = it.formulas @ map snd it.lemmas

  let problem assumptions lemmas =
    let formulas = map Order_facts.formula assumptions in
    let found, unused = Order_facts.instances formulas (Order_facts.parts lemmas) in
    { formulas; lemmas = found }, unused

  let instances it lemmas = fst (Order_facts.instances (facts_of it) (Order_facts.parts lemmas))
  let declared it =
    let facts = facts_of it in fst (Order_facts.instances facts (Order_lemmas.declared (map concl facts)))

  let write (reading : Reader.reading) (problem : Node.problem) (path : string) : unit =
    let line k t =
      match Array.get reading.Reader.nodes k, t with
      | Node.Variable _, Some t ->
          Printf.sprintf "; v%d is %s\n" k (String.map (fun c -> if c < ' ' then ' ' else c) (string_of_term t))
      | _ -> "" in
    file_of_string path (String.concat "" (Array.to_list (Array.mapi line reading.Reader.terms)) ^ Node.smtlib problem)

  let conclude table (reading : Reader.reading) (proof : Orderproof.proof) : thm =
    let assertion = Array.get (Array.of_list reading.Reader.assertions) in
    let th, instances =
      Order_rules.replay (reading.Reader.terms, Array.of_list (map snd reading.Reader.orders)) proof in
    let ground = filter (fun it -> it.Reader.node = it.Reader.root) (map assertion (Orderproof.uses proof)) in
    let instance it = (assertion it.Orderproof.assertion).Reader.prove it.Orderproof.terms in
    let facts = Order_table.conditions table @ map instance instances @ map (fun it -> it.Reader.prove []) ground in
    rev_itlist (fun fact th -> if hyp fact = [concl fact] then th else PROVE_HYP fact th) facts th

  (* The lemmas that a proof uses. *)
  let lemmas_used (it : problem) (reading : Reader.reading) (proof : Orderproof.proof) : thm list =
    let labels = map (K None) it.formulas @ map (fun (origin, _) -> Some origin) it.lemmas in
    let label rest assertion = if assertion.Reader.is_fact then tl rest, hd rest else rest, None in
    let origin = Array.get (Array.of_list (snd (List.fold_left_map label labels reading.Reader.assertions))) in
    itlist (insert' equals_thm) (List.filter_map origin (Orderproof.uses proof)) []

  (* `reasons` says why a model may be no counterexample. It also says whether a choice function would be
     of use. *)
  let decide (effort : int) (with_choice : bool) (save : string option) reasons (it : problem) : outcome * bool =
    let facts = facts_of it in
    let table = Order_table.table facts in
    let reading, has_choice = Reader.read_with with_choice table facts in
    let batch =
      { Node.nodes = reading.Reader.nodes; assertions = map (fun it -> it.Reader.node) reading.Reader.assertions } in
    let complain first model =
      let nested = if reading.Reader.is_partial then ["some quantifiers are nested too deeply"] else [] in
      Failed (fun () -> Order_report.complaint table reading (first @ nested @ reasons ()) model) in
    Option.iter (write reading batch) save;
    let outcome =
      match Node.decide_within effort batch with
      | Node.Unsat proof ->
          Proved { theorem = (fun () -> conclude table reading proof); used = lemmas_used it reading proof }
      | Node.Sat model -> complain [] model
      | Node.Unknown model ->
          complain ["no instances that it tried of the lemmas and quantified facts give a contradiction"] model in
    outcome, has_choice

  let attempt effort it =
    match fst (decide effort true None (K []) it) with Proved proof -> Some proof | Failed _ -> None

  let refute (settings : settings) assumptions lemmas =
    let given, unused = problem assumptions lemmas in
    let drawn = lazy (if settings.only then [] else declared given) in
    let reasons () =
      map (fun th -> string_of_term (concl th) ^ " fits no type of the goal") unused @
      (if forall (fun (th, _) -> hyp th = []) (Lazy.force drawn) then []
       else ["the declared lemmas gave no contradiction"]) in
    match decide settings.effort false settings.save reasons given with
    | Failed why, has_choice when has_choice || length (Lazy.force drawn) > 0 ->
        let larger = { formulas = given.formulas; lemmas = given.lemmas @ Lazy.force drawn } in
        (match fst (decide (settings.effort / 6) true settings.save reasons larger) with
         | Failed _ -> Failed why
         | proved -> proved)
    | outcome, _ -> outcome

  let by_contradiction (refute : thm list -> thm) : tactic =
    REPEAT (GEN_TAC ORELSE DISCH_TAC) THEN
    fun (asl, w) -> ACCEPT_TAC (CCONTR w (refute (ASSUME (mk_neg w) :: map snd asl))) (asl, w)
end;;
