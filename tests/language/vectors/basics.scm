;; Making, reading and changing vectors.
(list (vector) (vector 1 'a) (make-vector 2 'x) (make-vector 0) (vector? '#()) (vector? '(1)))
; expect: (#() #(1 a) #(x x) #() #t #f)
(define v (vector 1 2 3))
(vector-set! v 2 'c)
(list (vector-length v) (vector-ref v 0) v) ; expect: (3 1 #(1 2 c))
(vector-ref v 3) ; expect error: vector-ref: index 3 is out of range for a vector of length 3
(vector-set! v 3 0) ; expect error: vector-set!: index 3 is out of range
(vector-ref v (inexact 1))
; expect error: vector-ref: expected a non-negative exact integer, got 1.0
(define constant '#(1 2))
(vector-set! constant 0 0) ; expect error: vector-set!: cannot change a constant: #(1 2)
(vector-fill! constant 0) ; expect error: vector-fill!: cannot change a constant
(list (list->vector '(1 2)) (vector-append) (vector-append v '#() constant))
; expect: (#(1 2) #() #(1 2 c 1 2))
(vector-append v (list 1)) ; expect error: vector-append: expected a vector, got (1)
