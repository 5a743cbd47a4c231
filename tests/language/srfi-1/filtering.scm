;; Filters keep the order, and comparisons get the given item first.
(map (lambda (f) (f odd? (iota 5))) (list filter remove filter! remove!))
; expect: ((1 3) (0 2 4) (1 3) (0 2 4))
(map (lambda (f) (receive parts (f odd? (iota 3)) parts)) (list partition partition!))
; expect: (((1) (0 2)) ((1) (0 2)))
(list (delete "a" '("a" b "a")) (delete 2 (iota 5) <) (delete! 0 (list 0 0 1 0)))
; expect: ((b) (0 1 2) (1))
(list (delete-duplicates '(a (b) a c (b))) (delete-duplicates '(2 1 3 0) <) (delete-duplicates! (list 1 1 2 1)))
; expect: ((a (b) c) (2 1 0) (1 2))
(define alist '((1 . a) (2 . b) (1 . c)))
(list (alist-delete 1 alist) (alist-delete! 1 (alist-copy alist) <) (alist-cons 1 2 '()))
; expect: (((2 . b)) ((1 . a) (1 . c)) ((1 . 2)))
(eq? (car alist) (car (alist-copy alist))) ; expect: #f
(filter odd? (cons 1 2)) ; expect error: filter: expected a proper list, got (1 . 2)
