(** Problems and answers. The first datatypes are those of Stevens and Nipkow's paper. *)

type var = int
type order_atom = Eq of var * var | Leq of var * var | Less of var * var

(** An atom with [true], or its negation with [false]. *)
type order_literal = bool * order_atom

type 'a fm = Atom of 'a | And of 'a fm * 'a fm | Or of 'a fm * 'a fm | Neg of 'a fm
type trm = Const of string | App of trm * trm | Var of var

type prf_trm =
  | PThm of string
  | Bound of trm
  | AppP of prf_trm * prf_trm
  | AbsP of trm * prf_trm
  | Appt of prf_trm * trm
  | Conv of trm * prf_trm * prf_trm

type theory = Partial | Linear | Preorder

(** A node of a formula that shares its parts. An operand is the index of an earlier gate. *)
type gate = Literal of order_literal | Not of int | Conj of int * int | Disj of int * int

type assertion =
  | Formula of order_literal fm  (** Read as a tree. *)
  | Circuit of gate array  (** Asserts the last gate. *)
  | Sup of var * var * var  (** [z = sup x y] *)
  | Inf of var * var * var
  | Top of var
  | Bot of var

(** Variables are equal exactly if their classes are. *)
type value = { var : var; class_id : int; rank : int }

(** The order is the least one in which each cover leads upwards from rank to rank. The values are
    ascending by variable. *)
type model = { values : value array; covers : (int * int) array }

type strategy = Search | Paper
type limit = Work | Microseconds | Bytes

(** How to build a term ['t] or a proof ['p] of each kind. *)
type ('t, 'p) builder = {
  const : string -> 't;
  app : 't -> 't -> 't;
  variable : var -> 't;
  pthm : string -> 'p;
  bound : 't -> 'p;
  app_p : 'p -> 'p -> 'p;
  abs_p : 't -> 'p -> 'p;
  app_t : 'p -> 't -> 'p;
  conv : 't -> 'p -> 'p -> 'p;
}

(** What {!Orderproof.Replay} needs of a prover. The names are listed in docs/proof-format.md. *)
module type Kernel = sig
  (** What the prover knows about the order and the variables in hand. *)
  type context

  type term
  type thm
  type conv

  val const : context -> string -> term
  val var : context -> var -> term
  val app : term -> term -> term

  (** [t |- t] *)
  val assume : term -> thm

  (** From [A |- u], [A - {t} |- t ==> u]. *)
  val discharge : term -> thm -> thm

  (** From [t ==> u] and [t], [u]. *)
  val mp : thm -> thm -> thm

  (** The named theorem, with all its premises and the terms for the variables that they leave. *)
  val rule : context -> string -> thm list -> term list -> thm

  (** The named conversion, with all its arguments. *)
  val conversion : context -> string -> conv list -> conv

  (** [t |- u], where the conversion rewrites [t] to [u]; and [u] itself. *)
  val convert : conv -> term -> thm * term
end

(** An instance of the lemma that is this assertion: its body, with these terms for its variables. *)
type 't instance = { assertion : int; formula : 't; terms : 't list }

(** What {!Orderproof.Term_replay} needs of a prover. A name comes with the number of its order, or 0.
    The rest is as in {!Kernel}. *)
module type Term_kernel = sig
  type context
  type term
  type thm
  type conv

  (** A constant with all its arguments. *)
  val constant : context -> string * int -> term list -> term

  val var : context -> var -> term
  val app : term -> term -> term
  val assume : term -> thm
  val discharge : term -> thm -> thm
  val mp : thm -> thm -> thm
  val rule : context -> string * int -> thm list -> term list -> thm
  val conversion : context -> string * int -> conv list -> conv
  val convert : conv -> term -> thm * term
end
