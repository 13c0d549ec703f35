(** What problems with any kind of node share. *)

(** [put] writes an instruction, and [at] finds that of a node. Each gives the instruction's place. *)
type writer = { put : int -> int -> int -> int -> int; at : int -> int }

(** From the nodes and the assertions: the batch, and the instruction of each node. *)
val encode : (writer -> int -> 'node -> int) -> 'node array -> int list -> string * int array

(** Decides them, and lends the solver to a function, with those instructions. *)
val solve :
  (writer -> int -> 'node -> int) -> 'node array -> int list -> effort:int ->
  (Native.t -> int array -> Session.verdict -> 'a) -> 'a

(** The element of each node in a model, and each node that is an order. *)
val read :
  Native.t -> model:Native.t -> ('node -> bool) -> 'node array -> int list -> int array ->
  int array * (int * Syntax.model * int array) list
