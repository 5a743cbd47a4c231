;; Exponentials, logarithms and trigonometry, on and off the real line.
(define (near? a b) (< (magnitude (- a b)) (* 1e-13 (magnitude b))))
(define pi 3.141592653589793)
(list (exp 0) (log 1) (sin 0) (cos 0) (tan 0) (asin 0) (acos 1) (atan 0) (atan 0 1))
; expect: (1 0 0 1 0 0 0 0 0)
(list (exp 0.0) (log 1.0) (sin -0.0) (cos 0.0)) ; expect: (1.0 0.0 -0.0 1.0)
(near? (exp 1) 2.718281828459045) ; expect: #t
(near? (exp (* +i pi)) -1) ; expect: #t
(log 0) ; expect: -inf.0
(log 1000 10) ; expect: 3.0
(log 1/8 2) ; expect: -3.0
(near? (log 81 3) 4) ; expect: #t
(log -1) ; expect: 0.0+3.141592653589793i
(log -1.0-0.0i) ; expect: 0.0-3.141592653589793i
(near? (log 1.5e308+1.5e308i) 709.9482473405542+0.7853981633974483i) ; expect: #t
(near? (sin (/ pi 6)) 1/2) ; expect: #t
(near? (tan 1/2) (/ (sin 0.5) (cos 0.5))) ; expect: #t
(near? (tan 1+1000i) +i) ; expect: #t
(near? (sin (asin 0.5+2i)) 0.5+2i) ; expect: #t
(near? (cos (acos -3-i)) -3-i) ; expect: #t
(near? (tan (atan 2-3i)) 2-3i) ; expect: #t
(near? (asin 2) 1.5707963267948966-1.3169578969248166i) ; expect: #t
(near? (asin -2) -1.5707963267948966+1.3169578969248166i) ; expect: #t
(near? (acos 2) +1.3169578969248166i) ; expect: #t
(near? (atan -2i) -1.5707963267948966-0.5493061443340549i) ; expect: #t
(near? (expt +i +i) 0.20787957635076193) ; expect: #t
(near? (expt -8 1/3) 1+1.7320508075688772i) ; expect: #t
(atan +i) ; expect error: atan: undefined for: +i
(atan 0 -1) ; expect: 3.141592653589793
(atan -0.0 -1) ; expect: -3.141592653589793
(atan 1 0) ; expect: 1.5707963267948966
(atan 0.0 0.0) ; expect: 0.0
(atan 0 0) ; expect error: atan: undefined
