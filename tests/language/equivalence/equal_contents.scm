;; `equal?` looks inside pairs, vectors, strings and bytevectors, and nothing else.
(equal? (list 1 (vector "a" (bytevector 2)) 1e300) '(1 #("a" #u8(2)) 1e300)) ; expect: #t
(map equal? '((1 2) (1 . 2) #(1) #(1 2) "a" "a" #u8(1) 1 #()) '((1 2 3) (1 2) #(1 2) #(1 3) "b" #u8(97) #u8(2) 1.0 ()))
; expect: (#f #f #f #f #f #f #f #f #f)
(equal? '(((a) b) c) '(((a) b) d)) ; expect: #f
(equal? '#(#(1) #(2) #(3)) '#(#(1) #(2) #(4))) ; expect: #f
(equal? (vector) (vector)) ; expect: #t
(define-record-type point (make-point x) point? (x point-x))
(define p (make-point 1))
(list (equal? p (make-point 1)) (equal? (list p) (list p))) ; expect: (#f #t)
