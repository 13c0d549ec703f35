open HolKernel Parse boolLib bossLib dividesTheory rich_listTheory orderLib

val _ = new_theory "example"

Theorem half_distributive:
  (s INTER t) UNION (s INTER u) SUBSET s INTER (t UNION u)
Proof
  ORDER_TAC
QED

Theorem fewer:
  FINITE u /\ s SUBSET t /\ t SUBSET u /\ CARD u < 3 ==> CARD s < 5
Proof
  order_tac [pred_setTheory.CARD_SUBSET]
QED

Theorem trichotomy:
  WeakLinearOrder R ==> STRORD R x y \/ x = y \/ STRORD R y x
Proof
  ORDER_TAC
QED

Theorem in_context:
  s PSUBSET t /\ t SUBSET u ==> (if u SUBSET s then a else b) = b
Proof
  SIMP_TAC (bool_ss ++ ORDER_ss) []
QED

val _ = export_order
  {theory = OrderProofSyntax.Partial, le = ``divides``, lt = ``\m n. divides m n /\ m <> n``,
   thms = [DIVIDES_REFL, DIVIDES_TRANS, DIVIDES_ANTISYM]}

Theorem divides_cycle = ORDER_RULE ``divides a b /\ divides b c /\ divides c a ==> a = c``

Theorem filtered[order_lemma]:
  LENGTH (FILTER P l) <= LENGTH l
Proof
  try_order_tac []
QED

val _ = export_theory ()
