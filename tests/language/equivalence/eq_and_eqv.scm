;; `eq?` is identity; `eqv?` adds numbers of one exactness and value.
(list (eq? 'a 'a) (eq? '() '()) (eq? car car) (eq? (list 1) (list 1))) ; expect: (#t #t #t #f)
(list (eqv? 2 2) (eqv? 2 2.0) (eqv? 0.0 -0.0) (eqv? #\a #\a) (eqv? #f '()))
; expect: (#t #f #f #t #f)
(eqv? (expt 10 30) (expt 10 30)) ; expect: #t
(eqv? (expt 10 31) (expt -10 31)) ; expect: #f
(list (eqv? 1e300 (* 1e300 1.0)) (eqv? 1/3 (/ 2 6)) (eqv? 1+2i (make-rectangular 1 2)))
; expect: (#t #t #t)
(list (eqv? (string #\a) (string #\a)) (eqv? (vector 1) (vector 1))) ; expect: (#f #f)
