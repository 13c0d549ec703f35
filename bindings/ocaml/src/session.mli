(** Runs decisions on C solvers, so that signal handlers and other threads go on running. *)

exception Stopped of Syntax.limit

type verdict = Satisfied | Refuted | Exhausted

val fresh : unit -> Native.t
val decide : Native.t -> unlock:bool -> verdict

(** Lends a solver with this theory and batch to a function. [unlock] says whether the batch is large. *)
val borrow : int -> string -> (Native.t -> unlock:bool -> 'a) -> 'a
