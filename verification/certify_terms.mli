(** Runs the verified checkers for terms on the answers of the library. *)
