(declare-const p Bool)
(push 1)
(assert (and (! p :named first) missing))
(check-sat)
(pop 2)
(pop 1)
(assert (! p :named first))
(simplify p)
(check-sat)
(get-proof)
(get-assignment)
; expect: (error "line 3, column 33: `missing` is not declared")
; expect: unknown
; expect: (error "line 5, column 1: pop without a matching push")
; expect: unsupported
; expect: sat
; expect: (error "line 10, column 1: there is no proof: the last answer was not `unsat`")
; expect: ((first true))
