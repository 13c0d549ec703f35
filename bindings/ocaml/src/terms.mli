(** Decides problems with sorts, terms, several orders and lemmas. *)

(** In a transitive relation, [x < x] can hold, and [x <= y] means [x < y] or [x = y]. *)
type theory = Partial | Linear | Preorder | Transitive

type bound = Sup of int * int | Inf of int * int | Top | Bot

(** A sort, an order or a term. Each operand is the index of an earlier node. *)
type node =
  | Bool
  | Sort
  | Function of int * int
  | Order of theory * int  (** On this sort. *)
  | Variable of int  (** Of this sort. Proofs know it by its index. *)
  | Apply of int * int
  | Ite of int * int * int
  | Truth of bool
  | Not of int
  | And of int * int
  | Or of int * int
  | Implies of int * int
  | Equal of int * int
  | Leq of int * int * int  (** An order, and two terms. *)
  | Less of int * int * int
  | Bound of int * int * bound  (** An order, and the term that is the bound. *)
  | Forall of int * int  (** A variable, and a formula, bound or lemma. *)

type problem = { nodes : node array; assertions : int list }

(** The elements of a sort are numbered from 0, and false is 0. [elements] has that of each node, or -1
    where there is none. [orders] has each order, by its node, over the elements of its sort, with the
    ranks at which [x < x] holds. *)
type model = { elements : int array; orders : (int * Syntax.model * int array) list }

(** In a proof, orders are numbered from 1 as their nodes are. [Unknown] has the last candidate, after
    the instances of the lemmas gave no contradiction. *)
type answer = Unsat of Certificate.proof | Sat of model | Unknown of model

(** These are pure: any number of threads may call them. *)

val decide : problem -> answer

(** [decide] spends at most this many steps on instances of lemmas. *)
val full_effort : int

val decide_within : int -> problem -> answer
val smtlib : problem -> string

(**/**)

val write : Nodes.writer -> int -> node -> int
