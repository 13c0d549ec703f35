(declare-sort S 0)
(declare-const a S)
(declare-const b S)
(assert ((_ tree-order 0) a b))
(check-sat)
; expect: sat
