(* The lemmas that the tactics find by themselves. *)
signature orderLemmas =
sig
  include Abbrev

  val declare : thm list -> unit
  val forget : thm -> unit
  (* Declares those of these theorems of a theory that this version of HOL4 has. *)
  val declare_named : string -> string -> unit
  (* Those that the function accepts, the oldest first. *)
  val declared : (thm -> bool) -> orderTerms.sheet list
end
