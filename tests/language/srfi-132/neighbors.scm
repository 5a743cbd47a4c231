;; The first of each run stays.
(list (list-delete-neighbor-dups = '(1 1.0 2 1)) (list-delete-neighbor-dups! = (list 1 1 1)) (list-delete-neighbor-dups = '()))
; expect: ((1 2 1) (1) ())
(define v (vector 0 1 1 2 2 3))
(list (vector-delete-neighbor-dups = v) (vector-delete-neighbor-dups = v 2 5))
; expect: (#(0 1 2 3) #(1 2))
(vector-delete-neighbor-dups! = v 1 5) ; expect: 3
v ; expect: #(0 1 2 2 2 3)
