(** A goal of the C library, and the base of lemmas that all goals share. That base is only a cache: it is
    made anew once it has grown too large. *)

type goal

(** Runs a function on a new goal, and frees that. It takes the dictionary. *)
val with_goal : string -> (goal -> 'a) -> 'a

val add : goal -> Sheet.text list -> unit

type reply = { standing : int; steps : (Codes.step * int list) list; names : string array }

(** Works until there is a result or a question, and runs signal handlers. The function is told how many of
    how many theorems a search has come to. *)
val run : goal -> (int -> int -> unit) -> reply

val most_bytes : int ref
val release : unit -> unit
