;; Integers as sequences of booleans, least significant first.
(bits->list 6) ; expect: (#f #t #t)
(bits->list 0) ; expect: ()
(bits->list 6 2) ; expect: (#f #t)
(bits->vector 1 3) ; expect: #(#t #f #f)
(list->bits '(#f #t #t #f)) ; expect: 6
(vector->bits #(#t #f #t)) ; expect: 5
(bits) ; expect: 0
(bits #t #t) ; expect: 3
(list->bits (bits->list (expt 3 50))) ; expect: 717897987691852588770249
(bits->list -1) ; expect error: bits->list: expected a non-negative exact integer, got -1
(list->bits '(1)) ; expect error: list->bits: expected a boolean, got 1
(bitwise-fold cons '() 6) ; expect: (#t #t #f)
(bitwise-fold cons '() -4) ; expect: (#f #f)
(bitwise-for-each display 11) ; expect output: #t#t#f#t
(bitwise-unfold (lambda (n) (= n 6)) odd? 1+ 0) ; expect: 42
(bitwise-unfold null? car cdr '(yes #f yes)) ; expect: 5
(define next-bit (make-bitwise-generator -3))
(let* ((a (next-bit)) (b (next-bit)) (c (next-bit)) (d (next-bit))) (list a b c d))
; expect: (#t #f #t #t)
(bitwise-fold cons '() 1.5) ; expect error: bitwise-fold: expected an exact integer, got 1.5
(bitwise-for-each 5 1) ; expect error: bitwise-for-each: expected a procedure, got 5
