(set-option :produce-models true)
(declare-sort S 0)
(declare-const a S)
(assert (exists ((x S)) (distinct x a)))
(check-sat)
(get-model)
; expect: sat
; expect: (
; expect:   ; cardinality of S is 2: (as @S.0 S) (as @S.1 S)
; expect:   (define-fun a () S (as @S.1 S))
; expect: )
