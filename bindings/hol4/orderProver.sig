(* Refutes assumptions in stages: with the given lemmas, and then with declared ones too. *)
signature orderProver =
sig
  include Abbrev

  (* Formulas in normal form, the negated goal first, and instances, each with the lemma that it is of. *)
  type problem = {formulas: thm list, lemmas: (thm * thm) list}
  (* From assumptions and lemmas. It also says what was left out. *)
  val problem : thm list -> thm list -> problem * (unit -> string) list
  (* Instances of these lemmas, or of the declared ones, that bear on a problem. *)
  val instances : problem -> thm list -> (thm * thm) list
  val declared : problem -> (thm * thm) list

  (* See OrderProofStages. *)
  type proof =
    {theorem: unit -> thm, lemmas: thm list, instances: unit -> (thm * thm) list,
     laws: unit -> (string * orderRules.order) list}
  (* One call of the library, with this limit on instantiation. *)
  val attempt : int -> problem -> proof option

  datatype result = Proved of proof | Failed of unit -> string
  (* `only` leaves out the declared lemmas. `save` names a file for the last problem in SMT-LIB. *)
  val refute : {only: bool, effort: int, save: string option} -> thm list -> thm list -> result
  (* The same at full effort, from the lemmas and then the assumptions. It raises HOL_ERR if it fails. *)
  val contradiction_with : {only: bool, save: string option} -> thm list -> thm list -> thm
  (* The same with `only`. *)
  val contradiction : string option -> thm list -> thm list -> thm
  (* Gives a function the negated conclusion and then the assumptions, from which it is to prove F. *)
  val by_contradiction : (thm list -> thm) -> tactic
end
