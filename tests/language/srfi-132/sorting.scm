;; The sorts, with ranges.
(map (lambda (f) (f < (list 3 1 2))) (list list-sort list-stable-sort list-sort! list-stable-sort!))
; expect: ((1 2 3) (1 2 3) (1 2 3) (1 2 3))
(define v '#(5 4 3 2 1))
(list (vector-sort < v) (vector-sort < v 3) (vector-stable-sort < v 1 3) (vector-sort v <))
; expect: (#(1 2 3 4 5) #(1 2) #(3 4) #(1 2 3 4 5))
(let ((w (vector-copy v))) (vector-sort! < w 1 4) w) ; expect: #(5 2 3 4 1)
(list (list-sorted? < '()) (list-sorted? < '(1 1 2)) (list-sorted? < '(2 1))) ; expect: (#t #t #f)
(list (vector-sorted? < '#()) (vector-sorted? < v) (vector-sorted? > v 1) (vector-sorted? < v 2 3))
; expect: (#t #f #t #t)
(vector-sort < v 2 9) ; expect error: vector-sort: not a range in a vector of length 5: (2 9)
(vector-stable-sort! < v) ; expect error: vector-stable-sort!: cannot change a constant
