'(1 (2 . 3) (4 5 . #(6 (7))) (())) ; expect: (1 (2 . 3) (4 5 . #(6 (7))) (()))
'('a `(b ,c ,@d)) ; expect: ((quote a) (quasiquote (b (unquote c) (unquote-splicing d))))
(define-record-type <point> (make-point x y) point? (x point-x set-point-x!) (y point-y))
(define-record-type nothing (make-nothing) nothing?)
(list (make-point 1 "b") (make-nothing) <point>)
; expect: (#<point x: 1 y: "b"> #<nothing> #<record-type point>)
(display (make-point '(1) "b")) ; expect output: #<point x: (1) y: b>
(let ((point (make-point 1 2))) (set-point-x! point point) point) ; expect: #0=#<point x: #0# y: 2>
(values 1 "a" '(b)) ; expect: 1 "a" (b)
(guard (problem (#t problem)) (error "went wrong:" 1 "a")) ; expect: #<error "went wrong:" 1 "a">
(guard (problem (#t problem)) (error "alone")) ; expect: #<error "alone">
(guard (problem (#t problem)) (error '(no string) 1)) ; expect: #<error (no string) 1>
