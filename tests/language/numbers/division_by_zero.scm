;; An exact zero divisor is an error; an inexact one follows IEEE 754.
(/ 1 0) ; expect error: /: division by zero
(/ 0) ; expect error: /: division by zero
(/ 0 0) ; expect error: /: division by zero
(/ 1.5 0) ; expect error: /: division by zero
(/ +i 0) ; expect error: /: division by zero
(quotient 1 0) ; expect error: quotient: division by zero
(remainder 1 0.0) ; expect error: remainder: division by zero
(modulo (expt 10 50) 0) ; expect error: modulo: division by zero
(floor/ 1 0) ; expect error: floor/: division by zero
(expt 0 -1) ; expect error: expt: division by zero
(/ 1 0.0) ; expect: +inf.0
(/ 1 -0.0) ; expect: -inf.0
(/ 0 0.0) ; expect: +nan.0
(guard (e (#t (error-object? e))) (/ 1 0)) ; expect: #t
