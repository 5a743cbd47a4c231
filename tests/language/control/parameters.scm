(define radix (make-parameter 10 (lambda (n) (* n 1))))
(define width (make-parameter "3" string->number))
(parameterize ((radix 2) (width "7")) (list (radix) (width))) ; expect: (2 7)
(list (radix) (width)) ; expect: (10 3)
(let ((inside #f) (seen '()))
  (parameterize ((radix 8))
    (call/cc (lambda (k) (set! inside k)))
    (set! seen (cons (radix) seen)))
  (set! seen (cons (radix) seen))
  (if (< (length seen) 4) (inside 0) seen)) ; expect: (10 8 10 8)
(guard (e (#t (radix))) (parameterize ((radix 2)) (raise 'x))) ; expect: 10
(parameterize ((radix 2)) (car 0)) ; expect error: car
(radix) ; expect: 10
(parameterize ((car 1)) 1) ; expect error: parameterize: expected a parameter
(radix 1) ; expect error: expected 0 arguments, got 1
