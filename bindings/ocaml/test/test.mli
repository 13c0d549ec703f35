(** Tests of the OCaml binding. Run from the root of the project, with a library of another ABI
    version as the argument. *)
