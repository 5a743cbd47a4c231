;; Signed zeros, infinities and NaN.
(- 0.0) ; expect: -0.0
(+ -0.0) ; expect: -0.0
(+ -0.0 -0.0) ; expect: -0.0
(* -1 0.0) ; expect: -0.0
(abs -0.0) ; expect: 0.0
(sqrt -0.0) ; expect: -0.0
(= 0.0 -0.0) ; expect: #t
(eqv? 0.0 -0.0) ; expect: #f
(negative? -0.0) ; expect: #f
(zero? -0.0) ; expect: #t
(exact -0.0) ; expect: 0
(- +inf.0 +inf.0) ; expect: +nan.0
(= +nan.0 +nan.0) ; expect: #f
(<= 1 +nan.0) ; expect: #f
(>= 1/2 +nan.0) ; expect: #f
(zero? +nan.0) ; expect: #f
(positive? +nan.0) ; expect: #f
(max 1 +nan.0 2) ; expect: +nan.0
(min +nan.0 1) ; expect: +nan.0
(* 1e200 1e200) ; expect: +inf.0
(eqv? (* 1e150 1e150) (* 1e150 1e150)) ; expect: #t
