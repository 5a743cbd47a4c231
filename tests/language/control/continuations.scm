(+ 1 (call/cc (lambda (k) (+ 10 (k 2))))) ; expect: 3
(call-with-values (lambda () (call/cc (lambda (k) (k 1 2)))) list) ; expect: (1 2)
(let ((k #f) (turns 0) (seen '()))
  (set! seen (cons (call/cc (lambda (c) (set! k c) 0)) seen))
  (set! turns (+ turns 1))
  (if (< turns 3) (k turns) seen)) ; expect: (2 1 0)

;; A continuation of an earlier top-level form can be resumed.
(define again #f)
(* 2 (call/cc (lambda (k) (set! again k) 1))) ; expect: 2
(again 21) ; expect: 42

;; Re-entering `map` leaves the earlier result alone.
(let ((k #f) (results '()))
  (let ((result (map (lambda (x) (call/cc (lambda (c) (when (= x 2) (set! k c)) x))) '(1 2 3))))
    (set! results (cons result results))
    (if (null? (cdr results)) (k 20) results))) ; expect: ((1 20 3) (1 2 3))

(define (deep n k) (if (= n 0) (call/cc k) (+ 1 (deep (- n 1) k))))
(let ((saved #f) (turns 0))
  (let ((total (deep 300 (lambda (k) (set! saved k) 0))))
    (set! turns (+ turns 1))
    (if (< turns 3) (saved turns) total))) ; expect: 302

;; `letrec` assigns after all its values are known.
(let ((k #f))
  (letrec ((a (call/cc (lambda (c) (set! k c) 0))) (b (call/cc (lambda (c) (set! k c) 0))))
    (if k (let ((c k)) (set! k #f) (set! a 1) (set! b 1) (c 0)) (+ a b)))) ; expect: 0
