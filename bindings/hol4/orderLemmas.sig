(* The lemmas that the tactics find by themselves. *)
signature orderLemmas =
sig
  include Abbrev

  val view : term OrderProofView.view
  val declare : thm list -> unit
  val forget : thm -> unit
  (* Declares those of these theorems of a theory that this version of HOL4 has. *)
  val declare_named : string -> string -> unit
  (* For a type of integers: the theorem that nothing lies between k and k + 1, if both are of it. *)
  val declare_gaps : hol_type -> (IntInf.int -> thm option) -> unit

  (* Those that bear on these formulas. Each comes with an instance, at their types, sets and functions. *)
  val declared : term list -> (thm * thm) list
end
