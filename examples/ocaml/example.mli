(** A program: it exports nothing. *)
