(** Assertions as an array of [ord_instruction]. *)

val encode : Syntax.assertion list -> string
