(** Assertions as an array of [ord_instruction]. *)

val encode : Syntax.assertion list -> string

(** Appends an instruction: its operation, its flags and its operands. *)
val put : Buffer.t -> int -> int -> int -> int -> int -> unit

(** The index of the last instruction. *)
val last : Buffer.t -> int
