;; Indexes count from zero, and stop at the end of the list.
(define items (list 'a 'b 'c))
(list (list-ref items 0) (list-ref items 2) (list-tail items 3) (list-tail '(1 . 2) 1))
; expect: (a c () 2)
(list-set! items 1 'x)
items ; expect: (a x c)
(list-ref (circular-list 0 1 2) 10000) ; expect: 1
(list-ref items 3) ; expect error: list-ref: index 3 is out of range for the list (a x c)
(list-tail items 4) ; expect error: list-tail: index 4 is out of range
(list-set! items 3 0) ; expect error: list-set!: index 3 is out of range
(list-ref items (- (length items)))
; expect error: list-ref: expected a non-negative exact integer, got -3
