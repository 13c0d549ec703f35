(** Finds and opens the shared library, once in each process. *)

exception Unavailable of string

(** Raises [Unavailable] if the library is missing, or is of another ABI version. *)
val load : unit -> unit
