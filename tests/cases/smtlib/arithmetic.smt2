(declare-const i Int)(declare-const j Int)(declare-const x Real)(declare-fun f (Int) Int)
(assert (exists ((k Int)) (< i k j)))
(push)
(assert (< j 5))
(check-sat)
; expect: sat
; The first calculation comes inside two scopes.
(push)
(assert (= (+ i 1) j))
(check-sat)
; expect: unsat
(pop)
(assert (= (* 3 x) (- 1)))
(assert (and (= (div i (- 2)) 4) (= (mod i 2) 1) (= (abs j) 5) (= (f (+ i 2)) (- 1 j))))
(check-sat)
; expect: sat
(get-value (i j x (f (- 5)) (mod (- i 1) 3)))
; expect: ((i (- 7)) (j (- 5)) (x (- (/ 1.0 3.0))) ((f (- 5)) 6) ((mod (- i 1) 3) 1))
(pop 1)
(declare-const y Real)
(push)
(assert (forall ((k Int)) (<= (+ (div k 2) 1) (f k))))
(assert (< (* 2 (f i)) (+ i 1)))
(check-sat)
; expect: unsat
(pop)
(assert (< (* 1000000000000000000000000000000000000000000 y) 1))
(check-sat)
; expect: unknown
