;; `sort` and `sort!` take a list or a vector, before or after the comparison.
(list (sort '(3 1 2) <) (sort > '(3 1 2)) (sort '#(2 1) <) (sort < '#()) (sort '() <))
; expect: ((1 2 3) (3 2 1) #(1 2) #() ())
(define items (list 3 1 2))
(define v (vector "b" "a"))
(list (eq? (sort! items <) items) (eq? (sort! string<? v) v)) ; expect: (#t #t)
(list items v) ; expect: ((1 2 3) #("a" "b"))
(define mixed (vector 2 1 'a))
(sort! mixed <) ; expect error: got a
mixed ; expect: #(2 1 a)
(sort (cons 1 2) <) ; expect error: sort: expected a proper list or a vector, got (1 . 2)
(sort items items) ; expect error: sort: expected a procedure, got (1 2 3)
(length (sort (iota 40) (lambda (a b) #t))) ; expect: 40
