;; A variable that occurs again must be `equal?` to its first value.
(map (match-lambda ((x x) x) ((x (y x)) y) (_ #f)) '(((1) (1)) (1 (2 1)) (1 2)))
; expect: ((1) 2 #f)
(map (match-lambda ((x x ...) 'same) (_ 'mixed)) '((1) (1 1 1) (1 1 2))) ; expect: (same same mixed)
(map (match-lambda (((x ...) x) x) (_ #f)) '(((1 2) (1 2)) ((1 2) (1)))) ; expect: ((1 2) #f)
(match '((1 1) (2 2)) (((x x) ...) x)) ; expect: (1 2)
(let ((x 1)) (match 2 (x x))) ; expect: 2
(map (match-lambda (((x ...) (x ...)) x) (_ #f)) '(((1 2) (1 2)) ((1 2) (1 3)) ((1 2) ()) (() ())))
; expect: ((1 2) #f #f ())
(map (match-lambda ((((k _) ...) #(k ... 0)) k) (_ #f)) '((((a 1) (b 2)) #(a b 0)) (((a 1)) #(b 0))))
; expect: ((a b) #f)
(map (match-lambda ((((x ...) ...) ((x ...) ...)) x) (_ #f)) '((((1) ()) ((1) ())) (((1)) ((2)))))
; expect: (((1) ()) #f)
(map (match-lambda ((x (x y) ...) y) (_ #f)) '((a (a 1) (a 2)) (a (b 1)))) ; expect: ((1 2) #f)
