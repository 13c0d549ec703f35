(* Tells the library about HOL4's logic and what is registered, and has it refute assumptions. *)
signature orderProver =
sig
  include Abbrev

  (* The options are those of docs/goal-format.md. No declared lemma is used that `allowed` refuses. *)
  type request =
    {options: string list, save: string option, allowed: thm -> bool, sight: unit -> orderTerms.sheet list,
     progress: int * int -> unit}
  val plain : string list -> request

  (* With the lemmas that it uses. *)
  type proof = {theorem: unit -> thm, lemmas: thm list}
  datatype result = Proved of proof | Failed of unit -> string
  (* From the assumptions, the negated goal first, and the lemmas. *)
  val refute : request -> thm list -> thm list -> result

  (* The same, from the lemmas and then the assumptions. `only` leaves out the declared lemmas, and `save`
     names a file for the problem. It raises HOL_ERR if it fails. *)
  val contradiction_with : {only: bool, save: string option} -> thm list -> thm list -> thm
  (* The same with `only`. *)
  val contradiction : string option -> thm list -> thm list -> thm
  (* Whether the message of those two looks for a counterexample, and for what is missing. *)
  val advise : bool ref
  (* Descends so many levels into the goal, with these lemmas. *)
  val descend : int -> thm list -> tactic
  (* Gives a function the negated conclusion and then the assumptions, from which it is to prove F. *)
  val by_contradiction : (thm list -> thm) -> tactic
end
