;; A root is exact when it can be, and complex when it must be.
(sqrt 0) ; expect: 0
(sqrt 16) ; expect: 4
(sqrt 16.0) ; expect: 4.0
(sqrt 2) ; expect: 1.4142135623730951
(sqrt 4/9) ; expect: 2/3
(sqrt 1/2) ; expect: 0.7071067811865476
(sqrt -4) ; expect: +2i
(sqrt -4.0) ; expect: 0.0+2.0i
(sqrt -2) ; expect: 0.0+1.4142135623730951i
(sqrt -3-4i) ; expect: 1-2i
(sqrt +2i) ; expect: 1+i
(sqrt -3.0+4.0i) ; expect: 1.0+2.0i
(sqrt -4.0-0.0i) ; expect: 0.0+2.0i
(sqrt (expt 10 60)) ; expect: 1000000000000000000000000000000
(sqrt 1152921506754330625) ; expect: 1073741825
(exact? (sqrt 1152921506754330626)) ; expect: #f
(sqrt +inf.0) ; expect: +inf.0
(define (root-and-rest k)
  (call-with-values (lambda () (exact-integer-sqrt k)) list))
(root-and-rest 0) ; expect: (0 0)
(root-and-rest 24) ; expect: (4 8)
(root-and-rest 2305843009213693951) ; expect: (1518500249 3000631950)
(root-and-rest (- (expt 10 60) 1))
; expect: (999999999999999999999999999999 1999999999999999999999999999998)
