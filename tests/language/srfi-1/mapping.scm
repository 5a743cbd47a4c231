;; The relatives of `map`.
(list (append-map list '(1 2) '(a b)) (append-map! iota '(1 0 2)) (append-map list '()))
; expect: ((1 a 2 b) (0 0 1) ())
(list (filter-map (lambda (n) (and (odd? n) (- n))) '(1 2 3)) (map-in-order + '(1) '(2)))
; expect: ((-1 -3) (3))
(define items (list 1 2))
(map! + items '(10 20 30)) ; expect: (11 22)
(pair-for-each display items) ; expect output: (11 22)(22)
(append-map - items) ; expect error: append-map: expected a proper list, got -11
