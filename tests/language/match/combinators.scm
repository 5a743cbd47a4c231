;; Predicates, views, `and`, `or` and `not`.
(map (match-lambda ((? number? (? odd?) n) n) ((and (= length 2) (a _)) a) ((and) 'any)) '(1 (x y) ()))
; expect: (1 x any)
(match '(1 2) ((a (? (lambda (b) (> b a)) b)) b)) ; expect: 2
(map (match-lambda ((or (a) #(a b) (and 0 b)) (list a b)) ((or) 'never) (_ 'none)) '((1) #(2 3) 0 4))
; expect: ((1 #f) (2 3) (#f 0) none)
(map (match-lambda ((not 1 (_)) 'neither) (_ 'one)) '(1 (2) 3)) ; expect: (one one neither)
(map (match-lambda ((x (not x)) 'differ) (_ 'same)) '((1 2) (1 1))) ; expect: (differ same)
(match '(1 2 3) ((a . (? list? rest)) rest)) ; expect: (2 3)
