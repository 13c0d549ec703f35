(* Poly/ML's threads, from the names that HOL4 gives them. *)

structure OrderProofThreads =
struct
  structure Mutex = Mutex
  open Thread
end;
