;; A start and an end choose part of a vector.
(define v '#(a b c d))
(list (vector->list v) (vector->list v 1) (vector->list v 1 3) (vector->list v 4))
; expect: ((a b c d) (b c d) (b c) ())
(list (vector-copy v 2) (vector-copy v 1 2) (vector-copy v 2 2)) ; expect: (#(c d) #(b) #())
(define (changed change) (let ((copy (vector-copy v))) (change copy) copy))
(changed (lambda (w) (vector-fill! w 0))) ; expect: #(0 0 0 0)
(changed (lambda (w) (vector-fill! w 0 1 3))) ; expect: #(a 0 0 d)
(changed (lambda (w) (vector-copy! w 2 '#(1 2)))) ; expect: #(a b 1 2)
(changed (lambda (w) (vector-copy! w 1 w 0 3))) ; expect: #(a a b c)
(changed (lambda (w) (vector-copy! w 0 w 1))) ; expect: #(b c d d)
(changed (lambda (w) (vector-copy! w 4 w 4))) ; expect: #(a b c d)
(changed (lambda (w) (vector-copy! w 3 '#(1 2))))
; expect error: vector-copy!: 2 elements do not fit at index 3
(vector-copy v 3 2) ; expect error: vector-copy: start 3 is after end 2
(vector->list v 0 5) ; expect error: vector->list: index 5 is out of range for a vector of length 4
(vector-copy v 5) ; expect error: vector-copy: index 5 is out of range
