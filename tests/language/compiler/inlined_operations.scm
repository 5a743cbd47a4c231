;; The instructions must agree with the procedures at the edges of their fast paths.
(define most 2305843009213693951)
(define least (- -1 most))
(list (+ most 1) (- least 1) (* most 2) (- least) (abs least) (quotient least -1))
;; expect: (2305843009213693952 -2305843009213693953 4611686018427387902 2305843009213693952 2305843009213693952 2305843009213693952)
(list (modulo -7 2) (modulo 7 -2) (remainder -7 2) (quotient -7 2) (/ 6 4)) ; expect: (1 -1 -1 -3 3/2)
(list (arithmetic-shift -5 -1) (arithmetic-shift 1 61) (arithmetic-shift -1 -100)) ; expect: (-3 2305843009213693952 -1)
(list (let ((big (expt 2.0 100))) (/ (* big big 4.0) big big)) (- 0.0) (+ 1 0.5 1/2) (imag-part (sqrt -4.0)) (sqrt 9)) ; expect: (4.0 -0.0 2.0 2.0 3)
(map (lambda (x) (list (< x 1) (not (>= x 1)) (< 1 x))) '(+nan.0 1/2)) ; expect: ((#f #t #f) (#t #t #f))
(list (odd? 3.0) (even? (+ most 1)) (if (odd? -1) 'odd 'even)) ; expect: (#t #t odd)
(> 1 'a) ; expect error: >: expected
(zero? "0") ; expect error: zero?: expected
(quotient 1 0) ; expect error: quotient
(vector-ref (vector 1) -1) ; expect error: vector-ref
(vector-ref (vector 1) 0.0) ; expect error: vector-ref
(vector-set! #(1) 0 2) ; expect error: cannot change a constant
(bytevector-u8-set! (bytevector 1) 0 256) ; expect error: bytevector-u8-set!
(cadr '(1)) ; expect error: cadr
