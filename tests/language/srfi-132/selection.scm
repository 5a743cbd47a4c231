;; Medians and ranks.
(list (vector-find-median < '#() 'none) (vector-find-median < '#(3 1 2) 0) (vector-find-median < '#(4 1 2 3) 0) (vector-find-median < '#(2 1) 0 list))
; expect: (none 2 5/2 (1 2))
(let* ((v (vector 3 1 2)) (median (vector-find-median! < v 0))) (list median v))
; expect: (2 #(1 2 3))
(define (shuffled) (list->vector (list-tabulate 31 (lambda (i) (modulo (* i 12) 31)))))
(map (lambda (rank) (vector-select! < (shuffled) rank)) '(0 7 15 30)) ; expect: (0 7 15 30)
(vector-select! < (vector 0 9 7 8 0) 1 1 4) ; expect: 8
(let ((v (shuffled))) (vector-separate! < v 5) (vector-sort < v 0 5)) ; expect: #(0 1 2 3 4)
(let ((v (vector 2 1))) (vector-separate! < v 2) (vector-sort < v)) ; expect: #(1 2)
(vector-select! < (vector 1) 1)
; expect error: vector-select!: too few elements for this position: 1
