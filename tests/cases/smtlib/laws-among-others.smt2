; A law is known though other conjuncts share its quantifier. Only an order has a model here.
(declare-sort S 0)
(declare-fun le (S S) Bool)
(declare-const a S)
(declare-const b S)
(assert (forall ((x S) (y S) (z S)) (and (le x x) (and (=> (and (le x y) (le y z)) (le x z)) (not (le a b))))))
(check-sat)
; expect: sat
