;; Multiple values are returned and received natively, with no exits.
(define (divide n d) (values (quotient n d) (remainder n d)))
(define (digit-sum n)
  (if (= n 0)
      0
      (let-values (((rest digit) (divide n 10))) (+ digit (digit-sum rest)))))
(digit-sum 1234) ; expect: 10
; expect native: digit-sum

(define (recombine n) (call-with-values (lambda () (divide n 7)) (lambda (q r) (+ (* q 7) r))))
(recombine 45) ; expect: 45
; expect native: recombine

(define (all-but-first n) (let-values (((first . rest) (values n 2 3))) rest))
(all-but-first 1) ; expect: (2 3)
; expect native: all-but-first
