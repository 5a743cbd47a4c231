;; Exact arguments that no float can hold still give the right float.
(* (expt 2 1100) (expt 2.0 -1000)) ; expect: 1.2676506002282294e+30
(/ (expt 2.0 1000) (expt 2 1001)) ; expect: 0.5
(/ (expt 2.0 1000) (expt 2 1030)) ; expect: 9.313225746154785e-10
(* (expt 10 400) 0.0) ; expect: 0.0
(+ (expt 10 400) -inf.0) ; expect: -inf.0
(+ (expt 10 400) 1.5+2.5i) ; expect: +inf.0+2.5i
(+ (expt 10 -400) 0.0+0.0i) ; expect: 0.0+0.0i
(sqrt (+ (expt 10 400) 1)) ; expect: 1.0e+200
(sqrt (/ -1 (+ (expt 10 400) 1))) ; expect: 0.0+1.0e-200i
(round (log (expt 10 1000))) ; expect: 2303.0
(round (log (expt 10 -1000) 10)) ; expect: -1000.0
(expt (expt 2 2000) 0.01) ; expect: 1048576.0
(atan (expt 10 400) (expt 10 400)) ; expect: 0.7853981633974483
