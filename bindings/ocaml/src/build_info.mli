(** What was known when the package was built. *)

(** [ORDERPROOF_LIBDIR], which [make install-ocaml] sets, or else the empty string. *)
val libdir : string

val system : string
