;;; Deep recursion, half of it in tail position.

(define (ackermann m n)
  (cond ((= m 0) (+ n 1))
        ((= n 0) (ackermann (- m 1) 1))
        (else (ackermann (- m 1) (ackermann m (- n 1))))))

(define (benchmark size)
  (ackermann 3 size))

;; (benchmark 3) => 61
;; (benchmark 9) => 4093
(display (benchmark 9))
(newline)
