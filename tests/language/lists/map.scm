;; `map` and `for-each` go from left to right, and stop with the shortest list.
(list (map - '()) (map - '(1 2)) (map + '(1 2 3) '(10 20)) (map list '(1 2) '(3 4) '(5 6 7)))
; expect: (() (-1 -2) (11 22) ((1 3 5) (2 4 6)))
(map * '(1 2 3) (circular-list 1 -1)) ; expect: (1 -2 3)
(define (show . items) (for-each display items))
(begin (map show '(1 2)) (map show '(3 5) '(4 6)) (map show '(a d) '(b e) '(c f)))
; expect output: 123456abcdef
(begin (for-each show '(1 3) '(2 4 5)) (for-each show '(a d) (circular-list '-) '(c f)))
; expect output: 1234a-cd-f
