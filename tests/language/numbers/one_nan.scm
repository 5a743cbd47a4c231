;; However a NaN is made, it is the same value.
(define (made-from zero infinity nan)
  (list (/ zero zero) (- infinity infinity) (* zero infinity) (- nan) (abs nan) (+ nan 1) (- 1.5 nan)
        (sqrt nan) (sin infinity) (floor nan) (expt nan 2) (max nan 1) (string->number "-nan.0")))
(define (same-as-nan values) (map (lambda (value) (eqv? value +nan.0)) values))
(delete-duplicates (same-as-nan (made-from 0. +inf.0 +nan.0))) ; expect: (#t)
(delete-duplicates (same-as-nan (made-from -0. -inf.0 (/ 0. 0.)))) ; expect: (#t)
(delete-duplicates (same-as-nan (made-from 0. +inf.0 -nan.0))) ; expect: (#t)
(equal? (make-rectangular +nan.0 1.) (make-rectangular (/ 0. 0.) 1.)) ; expect: #t
(hash-table-ref/default (alist->hash-table '((+nan.0 . found))) (/ 0. 0.) #f) ; expect: found
(= +nan.0 +nan.0) ; expect: #f
