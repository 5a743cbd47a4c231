;; heavy
;; Draws stay in range and cover it evenly.
(define (count-draws draw test)
  (do ((i 0 (+ i 1)) (n 0 (if (test (draw)) (+ n 1) n))) ((= i 3000) n)))
(define (a-third? n) (< 880 n 1120))
(random-integer 1) ; expect: 0
(count-draws (lambda () (random-integer 3)) (lambda (n) (memv n '(0 1 2)))) ; expect: 3000
(a-third? (count-draws (lambda () (random-integer 3)) zero?)) ; expect: #t
(define bound (* 3 (expt 2 128)))
(count-draws (lambda () (random-integer bound)) (lambda (n) (< -1 n bound))) ; expect: 3000
(a-third? (count-draws (lambda () (random-integer bound)) (lambda (n) (< n (/ bound 3)))))
; expect: #t
(count-draws random-real (lambda (x) (and (inexact? x) (< 0 x 1)))) ; expect: 3000
(a-third? (count-draws random-real (lambda (x) (< x 1/3)))) ; expect: #t
(define quarters (random-source-make-reals (make-random-source) 1/4))
(count-draws quarters (lambda (x) (memv x '(1/4 1/2 3/4)))) ; expect: 3000
(a-third? (count-draws quarters (lambda (x) (= x 3/4)))) ; expect: #t
