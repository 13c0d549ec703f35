(** Hands a prover's goal to the library, answers its questions, and gives the theorem or the reason. *)

module type Prover = Prover.S

module Make (P : Prover) : sig
  (** The kernel is left alone until a function is called. The reason needs the option explain. *)
  type result = Proved of P.fact list * (unit -> P.thm) | Failed of (unit -> string)

  (** [refute options save supply progress sheets]. [save] names a file for the goal if it ends in .goal, and
      otherwise for the last problem in SMT-LIB. [supply] gives the records of a kind that the library asks
      for. [progress] is told how many of how many theorems a search has come to. *)
  val refute :
    string list -> string option -> (char -> P.fact Sheet.t list) -> (int -> int -> unit) -> P.fact Sheet.t list -> result
end

(** The base of lemmas is given up when a goal finds more bytes than this in it. *)
val most_bytes : int ref

(** Gives it up now. The collector frees it. *)
val release : unit -> unit
