(** Hands a prover's goal to the library, answers its questions, and gives the theorem or the reason. *)

module type Prover = Prover.S

module Make (P : Prover) : sig
  (** The kernel is left alone until a function is called. The reason needs the option explain. *)
  type result = Proved of P.fact list * (unit -> P.thm) | Failed of (unit -> string)

  type request =
    { options : string list;
      save : string option;  (** A file for the goal if it ends in .goal, and otherwise for the last problem in SMT-LIB. *)
      supply : char -> P.fact Sheet.t list;  (** Gives the records of a kind that the library asks for. *)
      progress : int -> int -> unit;  (** It is told how many of how many theorems a search has come to. *)
      confirm : P.term -> bool  (** Whether it can prove a formula without variables. *) }

  val refute : request -> P.fact Sheet.t list -> result

  (** The subgoals that the option descend leaves. *)
  val descend : request -> P.fact Sheet.t list -> P.term list option
end

(** The base of lemmas is given up when a goal finds more bytes than this in it. *)
val most_bytes : int ref

(** Gives it up now. The collector frees it. *)
val release : unit -> unit
