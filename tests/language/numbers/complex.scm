;; Complex numbers are exact in both parts, or inexact in both.
(+ 1+2i 3-i) ; expect: 4+i
(- 1+2i 1+2i) ; expect: 0
(* +i +i) ; expect: -1
(* 1+2i 3+4i) ; expect: -5+10i
(/ 1+2i 3+4i) ; expect: 11/25+2/25i
(/ 2+4i 2) ; expect: 1+2i
(/ +2i) ; expect: -1/2i
(+ 1+2i 0.5) ; expect: 1.5+2.0i
(- 1.0+2.0i 1.0+2.0i) ; expect: 0.0+0.0i
(* 1.0+2.0i 3.0+4.0i) ; expect: -5.0+10.0i
(/ 1e300+1e300i 1e300+1e300i) ; expect: 1.0+0.0i
(* 2 +inf.0+1.0i) ; expect: +inf.0+2.0i
(make-rectangular 1 2) ; expect: 1+2i
(make-rectangular 1.5 0) ; expect: 1.5
(make-rectangular 1 0.0) ; expect: 1.0+0.0i
(make-rectangular 1/2 2.0) ; expect: 0.5+2.0i
(make-polar 2 0) ; expect: 2
(make-polar 2 0.0) ; expect: 2.0+0.0i
(real-part 1/2+3i) ; expect: 1/2
(imag-part 1/2+3i) ; expect: 3
(imag-part 1.5) ; expect: 0
(magnitude 3+4i) ; expect: 5
(magnitude -3.0+4.0i) ; expect: 5.0
(magnitude 1+i) ; expect: 1.4142135623730951
(magnitude -5) ; expect: 5
(angle 5) ; expect: 0
(angle -5) ; expect: 3.141592653589793
(angle -i) ; expect: -1.5707963267948966
(eqv? 1+2i (make-rectangular 1 2)) ; expect: #t
(eqv? 1+2i 1.0+2.0i) ; expect: #f
