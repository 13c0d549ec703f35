(** Proofs and models, copied out of C. {!Orderproof} documents these. *)

type proof

val proof : Native.t -> proof
val uses : proof -> int list
val fold : ('t, 'p) Syntax.builder -> proof -> 'p
val model : Native.t -> Syntax.model
val diagram : Syntax.model -> Syntax.order_literal list

(** Raises the error for a proof whose nodes do not fit together. *)
val malformed : unit -> 'a
