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
  (* For a type of integers whose numerals are registered. The law is `!m n k. m + 1 = n ==> k <= m \/ n <= k`. *)
  val add_gaps : {is_natural: bool, lt: term, make: IntInf.int -> term, law: thm} -> unit
  (* What the library is told of all that. *)
  val sheets : unit -> orderTerms.sheet list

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
  val add_arithmetic :
    {name: string, operators: term list, make: IntInf.int -> term, confirm: term -> thm, laws: (string * thm) list} -> unit
  val add_estimate : thm -> unit
  (* Proves an equation between polynomials, of a type that has arithmetic. *)
  val confirm : term -> thm
  (* Of a type that has gaps or arithmetic. *)
  val numeral : hol_type -> IntInf.int -> term
end
