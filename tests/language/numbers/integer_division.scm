;; Both families of division, with each combination of signs.
(define (both divide n d) (call-with-values (lambda () (divide n d)) list))
(both floor/ 7 2) ; expect: (3 1)
(both floor/ -7 2) ; expect: (-4 1)
(both floor/ 7 -2) ; expect: (-4 -1)
(both floor/ -7 -2) ; expect: (3 -1)
(both floor/ -8 2) ; expect: (-4 0)
(both truncate/ 7 2) ; expect: (3 1)
(both truncate/ -7 2) ; expect: (-3 -1)
(both truncate/ 7 -2) ; expect: (-3 1)
(both truncate/ -7 -2) ; expect: (3 -1)
(both truncate/ -7.0 2) ; expect: (-3.0 -1.0)
(both floor/ (- (expt 10 40)) 7) ; expect: (-1428571428571428571428571428571428571429 3)
(both truncate/ (- (expt 10 40)) 7) ; expect: (-1428571428571428571428571428571428571428 -4)
(both floor/ -1 (expt 10 40)) ; expect: (-1 9999999999999999999999999999999999999999)
(floor-quotient -7 2) ; expect: -4
(floor-remainder -7 2) ; expect: 1
(truncate-quotient -7 2) ; expect: -3
(truncate-remainder -7 2) ; expect: -1
(modulo 13 -4.0) ; expect: -3.0
(remainder 1e22 7) ; expect: 4.0
