(* The lemmas that the library instantiates at the terms of a goal, and the equations that it first rewrites with.
   docs/goal-format.md says at which terms. *)
signature orderBounding =
sig
  include Abbrev

  (* Late lemmas have an attempt of their own, since they bring many terms. *)
  datatype role = Equation | Early | Late
  val add : role -> thm list -> unit
  (* Takes a theory, and names with spaces between. Those that it has are used whenever it is loaded. *)
  val add_named : role -> string -> string -> unit
  val sheets : unit -> orderTerms.sheet list
end
