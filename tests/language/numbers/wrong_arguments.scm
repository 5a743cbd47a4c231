;; A wrong argument is an error that names the procedure and the value.
(+ 1 'a) ; expect error: +: expected a number, got a
(+ 'a) ; expect error: +: expected a number, got a
(* 0 "x") ; expect error: *: expected a number, got "x"
(- 'a) ; expect error: -: expected a number, got a
(/ 'a 0) ; expect error: /: expected a number, got a
(= 1 2 'a) ; expect error: =: expected a number, got a
(< 2 1 'a) ; expect error: <: expected a real number, got a
(< 1 +i) ; expect error: <: expected a real number, got +i
(max 1 +i) ; expect error: max: expected a real number, got +i
(abs +i) ; expect error: abs: expected a real number, got +i
(zero? 'a) ; expect error: zero?: expected a number, got a
(positive? +i) ; expect error: positive?: expected a real number, got +i
(even? 1.5) ; expect error: even?: expected an integer, got 1.5
(odd? +inf.0) ; expect error: odd?: expected an integer, got +inf.0
(quotient 1/2 2) ; expect error: quotient: expected an integer, got 1/2
(modulo 5 2.5) ; expect error: modulo: expected an integer, got 2.5
(gcd 4 'a) ; expect error: gcd: expected an integer, got a
(floor +i) ; expect error: floor: expected a real number, got +i
(numerator +inf.0) ; expect error: numerator: expected a rational number, got +inf.0
(exact +nan.0) ; expect error: exact: expected a finite number, got +nan.0
(exact? 'a) ; expect error: exact?: expected a number, got a
(exact-integer-sqrt -1)
; expect error: exact-integer-sqrt: expected a non-negative exact integer, got -1
(exact-integer-sqrt 4.0) ; expect error: expected a non-negative exact integer, got 4.0
(atan +i 1) ; expect error: atan: expected a real number, got +i
(number->string 1 37) ; expect error: number->string: expected a radix from 2 to 36, got 37
(string->number "1" 1) ; expect error: string->number: expected a radix from 2 to 36, got 1
(string->number 1) ; expect error: string->number: expected a string, got 1
