;; A variable that occurs again must be `equal?` to its first value.
(map (match-lambda ((x x) x) ((x (y x)) y) (_ #f)) '(((1) (1)) (1 (2 1)) (1 2)))
; expect: ((1) 2 #f)
(map (match-lambda ((x x ...) 'same) (_ 'mixed)) '((1) (1 1 1) (1 1 2))) ; expect: (same same mixed)
(map (match-lambda (((x ...) x) x) (_ #f)) '(((1 2) (1 2)) ((1 2) (1)))) ; expect: ((1 2) #f)
(match '((1 1) (2 2)) (((x x) ...) x)) ; expect: (1 2)
(let ((x 1)) (match 2 (x x))) ; expect: 2
