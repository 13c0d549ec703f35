; expect: unsat
; expect: sat
(declare-const n Int)
(declare-const r Real)
(check-sat-assuming ((< 0 n 1)))
(check-sat-assuming ((< 0.0 r 1.0)))
