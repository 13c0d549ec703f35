(** Proofs and models, copied out of C. {!Orderproof} documents these. *)

type proof

val proof : Native.t -> proof
val uses : proof -> int list
val fold : ('t, 'p) Syntax.builder -> proof -> 'p

(** With a builder for the number of each name's order. *)
val fold_orders : (int -> ('t, 'p) Syntax.builder) -> proof -> 'p * 't Syntax.instance list

val numbers : string -> int array

(** From an array of [ord_number]. *)
val fractions : string -> (int * int) array

val multipliers : proof -> (int * int) list list

(** Raises the error for a number that does not fit. *)
val overflow : unit -> 'a

(** Lends the model of the last decision to a function. *)
val with_model : Native.t -> (Native.t -> 'a) -> 'a

(** An order of such a model, and the ranks at which [x < x] holds. *)
val order : Native.t -> int -> Syntax.model * int array

val model : Native.t -> Syntax.model
val diagram : Syntax.model -> Syntax.order_literal list

(** Raises the error for a proof whose nodes do not fit together. *)
val malformed : unit -> 'a
