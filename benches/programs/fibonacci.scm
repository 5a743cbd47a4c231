;;; Calls and returns, with a little integer arithmetic.

(define (fibonacci n)
  (if (< n 2)
      n
      (+ (fibonacci (- n 1)) (fibonacci (- n 2)))))

(define (benchmark size)
  (fibonacci size))

;; (benchmark 15) => 610
;; (benchmark 33) => 3524578
(display (benchmark 33))
(newline)
