(* The orders, converses and numerals that are registered, and their instances. *)
signature orderRegistry =
sig
  include Abbrev

  type numerals = {lt: term, value: term -> Arbint.int option, conv: conv}

  val add_order : orderRules.order -> unit
  (* Takes the name of the bound in proofs. *)
  val add_bound : string -> {le: term, operator: term, thms: thm list} -> unit
  val add_converse : thm -> unit
  val add_numerals : numerals -> unit
  (* Takes the division of a type whose numerals are registered. *)
  val add_division : term -> unit

  val le_of : orderRules.order -> term
  (* Whether a term is the constant with this name in proofs. *)
  val is : orderRules.order -> string -> term -> bool
  (* The orders on a type that have no condition. *)
  val orders_on : hol_type -> orderRules.order list
  (* The orders whose condition is this formula. *)
  val orders_given : term -> orderRules.order list
  (* Turns an atom round, if it is about a converse. *)
  val converse : term -> thm option
  val numerals : hol_type -> numerals option
  (* The numerator and the positive denominator of a quotient of numerals. *)
  val fraction : term -> (IntInf.int * IntInf.int) option
end
