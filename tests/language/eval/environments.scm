(eval '(* 7 3) (scheme-report-environment 5)) ; expect: 21
((eval '(lambda (f x) (f x x)) (null-environment 5)) + 10) ; expect: 20
(eval 'car (null-environment 5)) ; expect error: unbound variable `car`
(eval '(define from-eval 4) (interaction-environment))
from-eval ; expect: 4
(eval '(begin (define-syntax one (syntax-rules () ((_) 1))) (one))) ; expect: 1
(let ((items (list 1 2))) (eq? items (eval (list 'quote items)))) ; expect: #t
(eval (list car ''(1))) ; expect: 1
(call-with-values (lambda () (eval '(values 1 2))) list) ; expect: (1 2)
(call/cc (lambda (k) (eval (list k 5)) 0)) ; expect: 5
(guard (e (#t (error-object-message e))) (eval '(if))) ; expect: "malformed `if`"
(let ((form (list '+ 1))) (set-cdr! (cdr form) form) (eval form)) ; expect error: dotted tail
(eval 1 2) ; expect error: eval: expected an environment, got 2
(%handlers) ; expect error: unbound variable `%handlers`
