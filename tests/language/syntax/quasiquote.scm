`(1 ,(+ 1 1) ,@(list 3 4) 5) ; expect: (1 2 3 4 5)
`(1 . ,(+ 1 1)) ; expect: (1 . 2)
`(,@'(1 2) . tail) ; expect: (1 2 . tail)
`#(1 ,@(list 2 3) ,(* 2 2)) ; expect: #(1 2 3 4)
`(a `(b ,(c ,(+ 1 2)))) ; expect: (a (quasiquote (b (unquote (c 3)))))
`(1 `(,,@(list 2 3))) ; expect: (1 (quasiquote ((unquote 2 3))))
(let ((list vector) (append 0) (cons 0)) `(,append ,@'(1) 2)) ; expect: (0 1 2)
(let ((unquote 1)) `(,x)) ; expect: ((unquote x))
`(,@5 1) ; expect error: append
(let ((cycle '#0=(a b . #0#))) (eq? cycle (cddr cycle))) ; expect: #t
