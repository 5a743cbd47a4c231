;; A program may define the name of one of our macros after its first use.
(define (test) (match 1 2))
(define (match a b) (list a b))
(test) ; expect: (1 2)
