;; Comparison does not round, so it is transitive.
(= 1 1.0 2/2) ; expect: #t
(< 1 2 3) ; expect: #t
(< 1 2 2) ; expect: #f
(<= 1 2 2) ; expect: #t
(> 3 5/2 2.0) ; expect: #t
(>= 3 3.0 4) ; expect: #f
(= 9007199254740993 9007199254740992.0) ; expect: #f
(> 9007199254740993 9007199254740992.0) ; expect: #t
(< 9007199254740992.0 9007199254740993) ; expect: #t
(= 9007199254740992 9007199254740992.0) ; expect: #t
(< 2305843009213693951 2305843009213693952.0) ; expect: #t
(= 1/3 (/ 1.0 3)) ; expect: #f
(< 1/10 0.1) ; expect: #t
(< (- (expt 2 1000) 1) (inexact (expt 2 1000)) (+ (expt 2 1000) 1)) ; expect: #t
(< -inf.0 (- (expt 10 400)) (expt 10 400) +inf.0) ; expect: #t
(< 0.0 (expt 10 -400) 5e-324) ; expect: #t
(= 1+2i 1.0+2.0i) ; expect: #t
(= 1 1.0+0.0i) ; expect: #t
(= 1 1+i) ; expect: #f
(max 1 3 2) ; expect: 3
(min 1/2 1/3) ; expect: 1/3
(max 3 2.0) ; expect: 3.0
(min 1 2 3.0) ; expect: 1.0
