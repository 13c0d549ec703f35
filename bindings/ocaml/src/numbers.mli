(** Decides problems that also have linear arithmetic. A number of more than 127 bits in the search, or one in the
    answer that is no [int], raises [Error ("ORD_ERROR_OVERFLOW", _)]. *)

type domain = Rationals | Integers | Naturals

(** [Negate] ignores its second operand. *)
type operator = Add | Multiply | Subtract | Negate | Divide

type node =
  | Plain of Terms.node
  | Numbers of domain  (** A sort, which also stands for its order. *)
  | Numeral of int * int  (** A natural number, and its sort. *)
  | Operation of operator * int * int

type problem = { nodes : node array; assertions : int list }

(** A numerator and a denominator. *)
type number = int * int

(** [numbers] has each sort of numbers, by its node, with the number of each of its elements. *)
type model = { model : Terms.model; numbers : (int * number array) list }

(** The last instances of the proof are its combinations, with -1 for their assertions, and the list has the
    multipliers of each. The operators are the variables -1 to -5, and the numeral [n] is [-17 - n]. *)
type answer = Unsat of Certificate.proof * number list list | Sat of model | Unknown of model

(** It is pure: any number of threads may call it. *)
val decide : problem -> answer
