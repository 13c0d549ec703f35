(declare-const i Int)
(assert (and ((_ divisible 4) i) ((_ divisible 6) (- i)) (< (- 20) i 0) ((_ divisible 5) 10)))
(check-sat)
; expect: sat
(get-value (i ((_ divisible 5) i)))
; expect: ((i (- 12)) (((_ divisible 5) i) false))
(assert (not ((_ divisible 3) i)))
(check-sat)
; expect: unsat
