(* The orders that a goal speaks of: those that are registered, closures, and relations that a fact
   calls transitive. *)
signature orderTable =
sig
  include Abbrev

  type table
  val table : thm list -> table

  (* The order of an atom, whether the atom is strict, and its sides. *)
  val comparison : table -> term -> (orderRules.order * bool * term * term) option
  (* The order of a lattice term, its name in proofs, and its operands. *)
  val operation : table -> term -> (orderRules.order * string * term list) option
  (* That an edge of a relation is in its transitive closure, if the goal has that closure. *)
  val edge : table -> term -> thm option
  (* The theorems of the orders' conditions. *)
  val conditions : table -> thm list
end
