(** The C interface, with its own numbers, and its arrays as strings. *)

exception Error of string * string
exception Unavailable of string

(** A C solver. The collector frees it. *)
type t

val create : unit -> t

(** Frees it now. Any later use is an error. *)
val free : t -> unit

val reset : t -> int -> unit
val add_batch : t -> string -> unit
val push : t -> unit
val pop : t -> unit
val set_strategy : t -> int -> unit
val set_limit : t -> int -> int -> unit

(** Runs signal handlers, then decides. Gives the verdict, or the reason if that is unknown. *)
val decide : t -> unlock:bool -> int

(** The nodes, the variables and the assertions of the flat proof. *)
val proof : t -> string * string * string

(** The values and the covers. *)
val model : t -> string * string

val name : int -> string
