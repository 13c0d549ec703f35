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

  let refute (request : request) assumptions lemmas =
    let supply kind =
      if kind = Codes.record_declared then Order_registry.declared request.allowed
      else if kind = Codes.record_bounding then Order_registry.bounding ()
      else if kind = Codes.record_sight then request.sight () else [] in
    let own = [Order_terms.premises assumptions; Order_terms.lemmas Codes.record_lemma lemmas] in
    let sheets = Rules.logic :: binders :: own @ Order_registry.sheets () @ Rules.sheets Rules.transitive in
    match Tactic.refute request.options request.save supply request.progress sheets with
    | Tactic.Proved (facts, theorem) -> Proved { theorem; used = itlist (insert' equals_thm o snd) facts [] }
    | Tactic.Failed why -> Failed why

  let by_contradiction (refute : thm list -> thm) : tactic =
    REPEAT (GEN_TAC ORELSE DISCH_TAC) THEN
    fun (asl, w) -> ACCEPT_TAC (CCONTR w (refute (ASSUME (mk_neg w) :: map snd asl))) (asl, w)
end;;
