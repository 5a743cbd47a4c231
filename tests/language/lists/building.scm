;; Making, joining and copying lists.
(list (list) (make-list 0 'a) (make-list 2 'a) (length (make-list 3))) ; expect: (() () (a a) 3)
(list (append) (append 'a) (append '() 'a) (append '(1) '() '(2 3) 4))
; expect: (() a a (1 2 3 . 4))
(define tail (list 3))
(eq? (cdr (append '(1) tail)) tail) ; expect: #t
(eq? (append tail '()) tail) ; expect: #f
(list (reverse '()) (reverse '(1 (2 3) 4))) ; expect: (() (4 (2 3) 1))
(list (list-copy '(1 2 . 3)) (list-copy 5) (list-copy '()) (eq? tail (list-copy tail)))
; expect: ((1 2 . 3) 5 () #f)
