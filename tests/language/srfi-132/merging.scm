;; A merge takes equal elements from its first argument first.
(list (list-merge < '(1 3) '(1.0 2)) (list-merge! < (list 2 3) (list 1 3.0)) (list-merge! < '() (list 1)))
; expect: ((1 1.0 2 3) (1 2 3 3.0) (1))
(list (vector-merge < '#(1 3) '#(1.0 2)) (vector-merge < '#() '#()) (vector-merge < '#(9 1 9) '#(9 0 2) 1 2 1))
; expect: (#(1 1.0 2 3) #() #(0 1 2))
(define target (make-vector 5 '-))
(begin (vector-merge! < target '#(2) '#(1 3) 1) target) ; expect: #(- 1 2 3 -)
(vector-merge! < target '#(2) '#(1 3) 3) ; expect error: vector-merge!: not a range
