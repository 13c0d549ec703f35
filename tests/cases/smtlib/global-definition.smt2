; expect: unsat
; expect: unsat
(set-option :global-declarations true)
(push)
(define-fun-rec always () Bool true)
(pop)
(assert (not always))
(check-sat)
(reset-assertions)
(assert (not always))
(check-sat)
