#!csx
(define ackermann (lambda (m n)
  (if (eqv? m 0) (+ n 1)
      (eqv? n 0) (ackermann (+ m -1) 1)
      (ackermann (+ m -1) (ackermann m (+ n -1))))))

(define write-int (lambda (n)
  (if (> n 9) (write-int (div n 10)))
  (write-char (+ 48 (mod n 10)))))

(write-int (ackermann 3 8))
