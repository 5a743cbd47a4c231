;; Every value is a proper, a circular or a dotted list.
(define samples (list '() '(1) (circular-list 1) '(1 . 2) 5))
(map proper-list? samples) ; expect: (#t #t #f #f #f)
(map circular-list? samples) ; expect: (#f #f #t #f #f)
(map dotted-list? samples) ; expect: (#f #f #f #t #t)
(map not-pair? samples) ; expect: (#t #f #f #f #t)
(map length+ (take samples 3)) ; expect: (0 1 #f)
(map null-list? (take samples 3)) ; expect: (#t #f #f)
(null-list? (last samples)) ; expect error: null-list?: expected a list, got 5
(list (list= =) (list= = '(1)) (list= = '(1) '(1.0) '(1)) (list= = '(1) '(1 2)) (list= < '(1) '(2) '(2)))
; expect: (#t #t #t #f #f)
