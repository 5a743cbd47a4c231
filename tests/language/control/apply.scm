(apply + 1 2 '(3 4)) ; expect: 10
(apply apply list '(1 (2))) ; expect: (1 2)
(let ((items (list 1 2))) (eq? items (apply (lambda all all) items))) ; expect: #f
(length (apply list (iota 700))) ; expect: 700
(apply + 1) ; expect error: apply: expected a proper list, got 1
(apply 1 '()) ; expect error: apply: expected a procedure, got 1
(call-with-values * -) ; expect: -1
(call-with-values values list) ; expect: ()
(5 1) ; expect error: expected a procedure to call, got 5
(define (two a b) a)
(two 1) ; expect error: two: expected 2 arguments, got 1
((lambda (a . rest) a)) ; expect error: expected at least 1 argument, got 0
(car 1 2) ; expect error: car: expected 1 argument, got 2
