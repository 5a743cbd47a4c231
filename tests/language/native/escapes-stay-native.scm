;; A continuation that only escapes, and a `guard` that catches nothing, cost no exit.
(define (first-negative items)
  (call/cc
    (lambda (return)
      (for-each (lambda (item) (when (< item 0) (return item))) items)
      #f)))
(first-negative '(1 2 -3 4)) ; expect: -3
; expect native: first-negative
(first-negative '(1 2)) ; expect: #f
; expect native: first-negative

(define (guarded-sum n)
  (do ((i 0 (+ i 1)) (total 0 (+ total (guard (error (#t 0)) (* i 2))))) ((= i n) total)))
(guarded-sum 5) ; expect: 20
; expect native: guarded-sum
