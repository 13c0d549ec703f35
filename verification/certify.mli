(** Runs the extracted checkers on the real answers of the library, for every case file. *)
