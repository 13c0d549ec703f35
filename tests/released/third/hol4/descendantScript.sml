(* The order and the lemma that the theory `example` saved are known here. *)
open HolKernel Parse boolLib exampleTheory orderLib

val _ = new_theory "descendant"

Theorem still_an_order:
  divides a b /\ divides b a ==> a = b
Proof
  order_only_tac []
QED

Theorem still_declared:
  LENGTH l < n ==> LENGTH (FILTER P (FILTER Q l)) < n
Proof
  ORDER_TAC
QED

val _ = export_theory ()
