;; Repetition, with tails and nesting.
(map (match-lambda ((a b ... y z) (list a b y z)) ((a ...) a) (_ #f)) '((1 2 3 4 5) (1 2 3) (1 2) (1 . 2)))
; expect: ((1 (2 3) 4 5) (1 () 2 3) (1 2) #f)
(match '(1 2 . 3) ((a ... . end) (list a end))) ; expect: ((1 2) 3)
(map (match-lambda (((? odd? n) ..1) n) ((_ ___) 'list)) '((1 3) () (1 2)))
; expect: ((1 3) list list)
(match '((a 1 2) (b) (c 3)) (((key value ...) ...) (list key value)))
; expect: ((a b c) ((1 2) () (3)))
(match '#(1 2 3 4) (#(a b ... c) (list a b c))) ; expect: (1 (2 3) 4)
(match '(#(1 2) #(3 4)) ((#(a b) ...) (list a b))) ; expect: ((1 3) (2 4))
(match '(1 (2) 3) (((or (a) b) ...) (list a b))) ; expect: ((#f 2 #f) (1 #f 3))
(map (match-lambda ((0 ... 'end) #t) (_ #f)) '((0 0 end) (0 1 end) ())) ; expect: (#t #f #f)
(match (circular-list 1) ((a ...) 1) (((? odd?) ... b) 2) (_ 'circular)) ; expect: circular
