(** Runs each test in a domain of its own, and says whether all pass. OCaml 4 has none. *)
val run : ((unit -> bool) list -> bool) option
