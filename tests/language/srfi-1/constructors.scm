;; Making lists.
(list (xcons '(b) 'a) (cons* 1) (cons* 1 2 '(3)) (list-tabulate 3 -) (take (circular-list 1 2) 5))
; expect: ((a b) 1 (1 2 3) (0 -1 -2) (1 2 1 2 1))
(list (iota 0) (iota 3) (iota 3 1) (iota 3 1 -1/2) (iota 2 0.5 2))
; expect: (() (0 1 2) (1 2 3) (1 1/2 0) (0.5 2.5))
(iota (- 1)) ; expect error: iota: expected a non-negative exact integer, got -1
(define (next n) (- n 1))
(list (unfold zero? - next 2) (unfold zero? - next 2 values)) ; expect: ((-2 -1) (-2 -1 . 0))
(list (unfold-right zero? - next 2) (unfold-right zero? - next 2 '(x)))
; expect: ((-1 -2) (-1 -2 x))
