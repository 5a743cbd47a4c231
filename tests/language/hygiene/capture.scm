(define-syntax either (syntax-rules () ((_ a b) (let ((tmp a)) (if tmp tmp b)))))
(let ((tmp 7)) (either #f tmp)) ; expect: 7
(let ((if list) (let 1)) (either #f 2)) ; expect: 2
(either #f tmp) ; expect error: unbound variable `tmp`
(let ((x 'outer))
  (let-syntax ((get (syntax-rules () ((_) x))))
    (let ((x 'inner)) (get)))) ; expect: outer
(letrec-syntax ((count (syntax-rules () ((_) 0) ((_ a b ...) (+ 1 (count b ...))))))
  (count x y z)) ; expect: 3

;; Each use of a macro gets its own top-level names, which may refer forward to one another.
(define-syntax define-counter
  (syntax-rules ()
    ((_ name) (begin (define (name) (bump!)) (define (bump!) (set! n (+ n 1)) n) (define n 0)))))
(define-counter left)
(define-counter right)
(list (left) (left) (right)) ; expect: (1 2 1)
n ; expect error: unbound variable `n`

(define-syntax define-constant
  (syntax-rules () ((_ name value) (define-syntax name (syntax-rules () ((_) value))))))
(let () (define (f) (seven)) (define-constant seven (g)) (define (g) 7) (f)) ; expect: 7
