;; Code that inlined a built-in sees its redefinition; the other built-ins do not.
(define (first-of x) (car x))
(define (sum3 a b c) (+ a b c))
(define (small? n) (if (< n 10) 'small 'large))
(define (absent? x) (if (not (pair? x)) 'atom 'pair))
(define (as-value x) (list (null? x)))
(list (first-of '(1)) (sum3 1 2 3) (small? 1) (absent? 1) (as-value 1)) ; expect: (1 6 small atom (#f))
(define (car x) 'mine)
(define + list)
(set! < >)
(define (not x) x)
(define (null? x) 'perhaps)
(list (first-of '(1)) (sum3 1 2 3) (small? 1) (absent? 1) (as-value 1)) ; expect: (mine (1 2 3) large pair (perhaps))
(map cadr '((1 2) (3 4))) ; expect: (2 4)

;; So does a frame that is already running.
(define (midway v) (let ((before (vector-length v))) (eval '(define vector-length vector->list)) (cons before (vector-length v))))
(midway (vector 7 8)) ; expect: (2 7 8)

(define-record-type box (box a) box? (a unbox))
(define (open b) (unbox b))
(open (box 1)) ; expect: 1
(define-record-type box (box z a) box? (z ignored) (a unbox))
(open (box 1 2)) ; expect: 2
