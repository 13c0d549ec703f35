(** Reads the files of tests/cases. Variables are renumbered from 0, so that they fit an [int]. *)

type problem = {
  line : string;
  theory : Orderproof.theory;
  transitive : bool;  (** If so, [theory] means nothing. *)
  satisfiable : bool;
  assertions : Orderproof.assertion list;
}

val parse : string -> problem

(** The names of the files, without "transitive". *)
val files : string list

(** The problems of one of them. The working directory must be the root of the project. *)
val read : string -> problem list
