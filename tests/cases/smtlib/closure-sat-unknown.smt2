(declare-sort S 0)
(declare-const a S)
(declare-const b S)
(declare-fun Q (S S) Bool)
(assert (Q a b))
(assert ((_ transitive-closure Q) a b))
(check-sat)
; expect: sat
