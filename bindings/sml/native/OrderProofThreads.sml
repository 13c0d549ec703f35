(* Poly/ML's threads. HOL4 gives them other names, and has its own copy of this file. *)

structure OrderProofThreads =
struct
  structure Mutex = Thread.Mutex
  open Thread.Thread
end;
