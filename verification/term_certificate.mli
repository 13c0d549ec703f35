(** From the library's types to those of the checkers for terms. Only {!assertions} needs to be
    trusted: the checkers are sound whatever certificate they are given. *)

val assertions : Orderproof.Terms.problem -> Verified_terms.assertion list
val proof : Orderproof.Terms.problem -> Orderproof.proof -> Verified_terms.instance list * Verified_terms.step list
val model : Orderproof.Terms.problem -> Orderproof.Terms.model -> Verified_terms.model

(** Like {!proof}, with a node for each variable that the proof names, and with its instances as they are. *)
val replay :
  (int -> int) -> Orderproof.Terms.problem -> Orderproof.proof ->
  Verified_terms.term Orderproof.instance list * Verified_terms.step list

val int : Verified_terms.nat -> int
val positive : int -> Verified_terms.positive
val order : Orderproof.Terms.node array -> int -> Verified_terms.order

(** The names that {!proof} has met. *)
val seen : (string, unit) Hashtbl.t
