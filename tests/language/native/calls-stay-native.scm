;; Recursion and every kind of call of a Lisp procedure run natively, with no exits.
(define (fibonacci n) (if (< n 2) n (+ (fibonacci (- n 1)) (fibonacci (- n 2)))))
(fibonacci 10) ; expect: 55
; expect native: fibonacci

(define (is-even n) (if (= n 0) #t (is-odd (- n 1))))
(define (is-odd n) (if (= n 0) #f (is-even (- n 1))))
(is-even 101) ; expect: #f
; expect native: is-even

;; More arguments than travel in registers.
(define (rotate n a b c d e f) (if (= n 0) (list a b c d e f) (rotate (- n 1) b c d e f a)))
(rotate 2 1 2 3 4 5 6) ; expect: (3 4 5 6 1 2)
; expect native: rotate

(define (count . items) (length items))
(define (count-all items) (+ (count 1 2) (apply count 0 items)))
(count-all '(a b c)) ; expect: 6
; expect native: count-all

(define area (case-lambda ((side) (* side side)) ((width height) (* width height))))
(define (both-areas n) (+ (area n) (area n 2)))
(both-areas 3) ; expect: 15
; expect native: both-areas
