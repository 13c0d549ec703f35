(** The C interface, with its own numbers, and its arrays as strings. *)

exception Error of string * string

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

(** Runs signal handlers, also while it waits for a large problem. Gives the verdict, or the reason if
    that is unknown. *)
val decide : t -> unlock:bool -> int

(** Stops a decision that an exception has left under way. *)
val abandon : t -> unit

(** The nodes, the variables, the assertions, the instances, their terms, the combinations and their
    multipliers. Like {!model}, it runs signal handlers while it waits for a large one. *)
val proof : t -> string * string * string * string * string * string * string

(** A handle that holds the model, and no solver. *)
val model : t -> t

(** The values, the covers and the loops of the model's order with this number. *)
val order : t -> int -> string * string * string

(** The elements of the first instructions of the last batch. *)
val elements : t -> model:t -> int -> string

(** The numbers of the sort of the model's order with this number. *)
val numbers : t -> int -> string

val smtlib : t -> string
val name : int -> string
