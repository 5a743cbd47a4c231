;; Ratios stay in lowest terms, and become integers when they can.
(+ 1/2 1/3) ; expect: 5/6
(+ 1/2 1/2) ; expect: 1
(- 1/6 1/6) ; expect: 0
(* 2/3 3/2) ; expect: 1
(/ 1/2 -1/4) ; expect: -2
(+ 1/2 0.25) ; expect: 0.75
(- (/ (expt 10 30) 7) (/ (expt 10 30) 7)) ; expect: 0
(+ (/ (expt 2 70)) (/ (expt 2 70))) ; expect: 1/590295810358705651712
(eqv? (/ (expt 6 40) (expt 4 40)) (expt 3/2 40)) ; expect: #t
(numerator 6/4) ; expect: 3
(denominator -6/4) ; expect: 2
(denominator 0) ; expect: 1
(numerator 0.75) ; expect: 3.0
(denominator 0.75) ; expect: 4.0
(denominator 5.0) ; expect: 1.0
