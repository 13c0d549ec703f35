(** Decides order problems through liborderproof.

    The library is opened at first use: the file that [ORDERPROOF_LIBRARY] names, or else the one
    that was installed with this package, or else wherever the system looks for libraries. *)

include module type of struct
  include Syntax
end

(** The name of a status, such as ["ORD_ERROR_NO_SCOPE"], and a message. *)
exception Error of string * string

(** The shared library is missing, or is of another ABI version. *)
exception Unavailable of string

(** A decision reached this limit. *)
exception Stopped of limit

(** A derivation of False. Like a model, it is an ordinary OCaml value. *)
type proof = Certificate.proof

type answer = Unsat of proof | Sat of model

(** Pure: any number of threads may call it. A long decision releases the runtime lock, and runs
    signal handlers every 10 ms. *)
val decide : theory -> assertion list -> answer

(** The same, without building a model. *)
val refute : theory -> assertion list -> proof option

(** The numbers of the assertions that the proof uses, ascending from 0. *)
val uses : proof -> int list

(** The proof term. What the proof shares is shared in memory. *)
val prf_trm : proof -> prf_trm

(** Builds a value for each node, once, in one forward loop, and gives that of the root. *)
val fold : ('t, 'p) builder -> proof -> 'p

(** Literals that describe a model: the atoms that are true in it are those that follow. *)
val diagram : model -> order_literal list

(** An incremental solver, for one thread at a time. The collector frees it. *)
module Solver : sig
  type t

  val create : theory -> t

  (** Adds all of the assertions, or none. *)
  val add : t -> assertion list -> unit

  val push : t -> unit
  val pop : t -> unit
  val set_strategy : t -> strategy -> unit
  val set_limit : t -> limit -> int option -> unit
  val decide : t -> answer
  val refute : t -> proof option
end

(** Replays proofs through a prover's kernel. *)
module Replay (K : Kernel) : sig
  (** False, with some of the assertions as its hypotheses. *)
  val replay : K.context -> proof -> K.thm
end

(** Problems with sorts, terms, several orders and lemmas. *)
module Terms = Terms

(** The same, with linear arithmetic. *)
module Numbers = Numbers

(** Replays their proofs. *)
module Term_replay (K : Term_kernel) : sig
  (** False, and the instances of lemmas. Its hypotheses are among those and the assertions. *)
  val replay : K.context -> proof -> K.thm * K.term instance list
end

(** The numbers and the letters of the C interface. *)
module Codes = Codes

(** Writes what a prover for higher-order logic tells the library. *)
module Sheet = Sheet

(** Hands such a prover's goal over, and replays the script. *)
module Tactic = Tactic
