;; `vector-map` and `vector-for-each` go from left to right, and stop with the shortest vector.
(list (vector-map - '#()) (vector-map - '#(1 2)) (vector-map + '#(1 2) '#(10)) (vector-map list '#(1) '#(2) '#(3 4)))
; expect: (#() #(-1 -2) #(11) #((1 2 3)))
(vector-for-each display '#(1 2 3)) ; expect output: 123
(vector-for-each (lambda (a b) (display (* a b))) '#(1 2 3) '#(4 4)) ; expect output: 48
(vector-map - (list 1)) ; expect error: vector-map: expected a vector, got (1)
(vector-for-each + '#(1) (list 1)) ; expect error: vector-for-each: expected a vector, got (1)
