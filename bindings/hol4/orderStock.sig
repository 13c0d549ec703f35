(* Proofs by HOL4's own tactics that may do what a refutation did. *)
signature orderStock =
sig
  include Abbrev

  (* Says that these theorems have the laws of a constant. *)
  val note : term -> thm list -> unit
  (* From the formulas and the lemmas: texts, each with the seconds that it may take. The short and the
     quick come first. *)
  val candidates : term list -> thm list -> (string * real) list
end
