;; heavy
;; A chain of `delay-force` is a loop.
(define (countdown n) (if (= n 0) (delay 'done) (delay-force (countdown (- n 1)))))
(force (countdown 300000)) ; expect: done
