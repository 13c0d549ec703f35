(set-option :produce-models true)
(declare-const |push| Bool)
(assert |push|)
(check-sat)
(get-model)
; expect: sat
; expect: (
; expect:   (define-fun |push| () Bool true)
; expect: )
