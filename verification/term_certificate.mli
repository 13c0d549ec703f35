(** From the library's types to those of the checkers for terms. Only {!assertions} needs to be
    trusted: the checkers are sound whatever certificate they are given. *)

val assertions : Orderproof.Terms.problem -> Verified_terms.assertion list
val proof : Orderproof.Terms.problem -> Orderproof.proof -> Verified_terms.instance list * Verified_terms.step list
val model : Orderproof.Terms.problem -> Orderproof.Terms.model -> Verified_terms.model

(** The names that {!proof} has met. *)
val seen : (string, unit) Hashtbl.t
