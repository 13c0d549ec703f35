(declare-const p Bool)
(assert (not p))
(check-sat)
; expect: (error "line 2, column 1: expected a command with its arguments, found `(assert<U+00A0 no-break space> (…))`")
; expect: unknown
