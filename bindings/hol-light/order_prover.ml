(* Tells the library about HOL Light's logic and what is registered, and has it refute assumptions. *)

module Order_prover : sig
  (* The options are those of docs/goal-format.md. No declared lemma is used that `allowed` refuses. `progress` is
     told how many of how many theorems a search has come to. *)
  type request =
    { options : string list; save : string option; allowed : thm -> bool; sight : unit -> Order_terms.sheet list;
      progress : int -> int -> unit }
  val plain : string list -> request

  type proof = { theorem : unit -> thm; used : thm list }
  type outcome = Proved of proof | Failed of (unit -> string)
  (* From the assumptions, the negated goal first, and the lemmas. *)
  val refute : request -> thm list -> thm list -> outcome
  (* The same, with these options only. It fails with the reason. *)
  val contradiction : string list -> string option -> thm list -> thm list -> thm
  (* Descends so many levels into the goal, with these lemmas. *)
  val descend : int -> thm list -> tactic
  (* Gives a function the negated conclusion and then the assumptions, from which it is to prove F. *)
  val by_contradiction : (thm list -> thm) -> tactic
end = struct
  module Codes = Orderproof.Codes
  module Rules = Order_rules
  module Tactic = Orderproof.Tactic.Make (Order_kernel)

  type request =
    { options : string list; save : string option; allowed : thm -> bool; sight : unit -> Order_terms.sheet list;
      progress : int -> int -> unit }
  let plain options = { options; save = None; allowed = K true; sight = K []; progress = K ignore }

  type proof = { theorem : unit -> thm; used : thm list }
  type outcome = Proved of proof | Failed of (unit -> string)

  (* These unfold the other binders, and bring like quantifiers together, so that a row of them takes
     one instance. *)
  let binders : Order_terms.sheet =
    Order_terms.laws [] Codes.record_rewrite
      (map (fun th -> "", CONV_RULE Rules.normal (SPEC_ALL th))
        [EXISTS_UNIQUE_THM; REWRITE_CONV [LET_DEF] (list_mk_icomb "LET" [genvar (mk_fun_ty aty bty); genvar aty]);
         REWRITE_CONV [LET_END_DEF] (list_mk_icomb "LET_END" [genvar aty]);
         NOT_EXISTS_THM; RIGHT_IMP_FORALL_THM; LEFT_IMP_EXISTS_THM; RIGHT_AND_EXISTS_THM])

  let sheets assumptions lemmas : Order_terms.sheet list =
    let own = [Order_terms.premises assumptions; Order_terms.lemmas Codes.record_lemma lemmas] in
    Rules.logic :: binders :: own @ Order_registry.sheets () @ Rules.sheets Rules.transitive

  let stripped (tactic : tactic) : tactic = REPEAT (GEN_TAC ORELSE DISCH_TAC) THEN tactic

  let by_contradiction (refute : thm list -> thm) : tactic =
    stripped (fun (asl, w) -> ACCEPT_TAC (CCONTR w (refute (ASSUME (mk_neg w) :: map snd asl))) (asl, w))

  let evaluate : conv =
    SIMP_CONV [SUM_CLAUSES; NSUM_CLAUSES; CARD_CLAUSES; FINITE_INSERT; FINITE_EMPTY; IN_INSERT; NOT_IN_EMPTY; num_INFINITE;
      GSYM INFINITE] THENC
    TRY_CONV (ONCE_DEPTH_CONV (EXPAND_SUM_CONV ORELSEC EXPAND_NSUM_CONV)) THENC
    NUM_REDUCE_CONV THENC INT_REDUCE_CONV THENC REAL_RAT_REDUCE_CONV THENC REWRITE_CONV [SQRT_0; SQRT_1]

  let rec complete ({ options; save; allowed; sight; progress } : request) : Tactic.request =
    let supply kind =
      if kind = Codes.record_declared then Order_registry.declared allowed
      else if kind = Codes.record_bounding then Order_registry.bounding ()
      else if kind = Codes.record_sight then sight () else [] in
    let confirm t = can prove (t, CONV_TAC evaluate THEN by_contradiction (contradiction [] None [])) in
    { Tactic.options = options; save; supply; progress; confirm }

  and refute request assumptions lemmas =
    match Tactic.refute (complete request) (sheets assumptions lemmas) with
    | Tactic.Proved (facts, theorem) -> Proved { theorem; used = itlist (insert' equals_thm o snd) facts [] }
    | Tactic.Failed why -> Failed why

  and contradiction options save lemmas assumptions =
    match refute { (plain options) with save } assumptions lemmas with
    | Proved proof -> proof.theorem ()
    | Failed why -> failwith ("ORDER_TAC: " ^ why ())

  let descend depth lemmas =
    stripped (fun (asl, w) ->
      let assumptions = ASSUME (mk_neg w) :: map snd asl in
      match Tactic.descend (complete (plain ["descend " ^ string_of_int depth])) (sheets assumptions lemmas) with
      | None -> failwith "ORDER_MONO_TAC: the two sides share nothing that it knows to be monotone"
      | Some subgoals ->
          let th = CCONTR w (contradiction ["explain"] None lemmas (assumptions @ map ASSUME subgoals)) in
          null_meta, map (fun t -> asl, t) subgoals, fun i ths -> itlist PROVE_HYP ths (INSTANTIATE_ALL i th))
end;;
