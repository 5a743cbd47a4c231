;; Only `#f` is false.
(map not '(#f #t 0 () "")) ; expect: (#t #f #f #f #f)
(map boolean? '(#f #t 0 ())) ; expect: (#t #t #f #f)
(list (boolean=? #t #t) (boolean=? #f #f #f) (boolean=? #t #t #f) (boolean=? #t #f #t))
; expect: (#t #t #f #f)
(apply boolean=? '(#t #f 1)) ; expect error: boolean=?: expected a boolean, got 1
