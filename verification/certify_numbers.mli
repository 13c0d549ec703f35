(** Has the checkers for numbers judge the library's answers to random problems. *)
