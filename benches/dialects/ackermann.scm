;;; The twin of `ackermann.xs` and `ackermann.csx`, for MIT Scheme's interpreter.

(define (ackermann m n)
  (cond ((= m 0) (+ n 1))
        ((= n 0) (ackermann (- m 1) 1))
        (else (ackermann (- m 1) (ackermann m (- n 1))))))

(define (benchmark size)
  (ackermann 3 size))

;; (benchmark 8) => 2045
(display (benchmark 8))
