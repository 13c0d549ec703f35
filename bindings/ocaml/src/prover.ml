(** What {!Tactic.Make} needs of a prover. Its types have no classes. *)
module type S = sig
  include Script.Kernel

  (** The names of each [ord_meaning]. *)
  val dictionary : (char * string list) list

  (** Its type variables are fixed. *)
  val write_type : typ -> Sheet.writer

  val show_type : typ -> string
  val show_term : term -> string
  val show_fact : fact -> string
end
