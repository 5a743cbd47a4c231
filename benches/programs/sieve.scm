;;; Integer loops over a vector: the sieve of Eratosthenes.

(define (count-primes limit)
  (let ((prime (make-vector (+ limit 1) #t)))
    (let loop ((n 2) (count 0))
      (cond ((> n limit) count)
            ((vector-ref prime n)
             (do ((multiple (* n n) (+ multiple n)))
                 ((> multiple limit))
               (vector-set! prime multiple #f))
             (loop (+ n 1) (+ count 1)))
            (else (loop (+ n 1) count))))))

(define (benchmark size)
  (do ((i 1 (+ i 1))
       (total 0 (+ total (count-primes (* i 1000)))))
      ((> i size) total)))

;; (benchmark 3) => 901
;; (benchmark 120) => 719415
(display (benchmark 120))
(newline)
