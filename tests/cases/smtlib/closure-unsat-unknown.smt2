(declare-sort S 0)
(declare-const a S)
(declare-const b S)
(declare-fun Q (S S) Bool)
(assert (forall ((x S) (y S)) (not (Q x y))))
(assert ((_ transitive-closure Q) a b))
(check-sat)
; expect: unsat
