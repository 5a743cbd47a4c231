(if) ; expect error: malformed `if`
(let ((x)) x) ; expect error: malformed `let`
(lambda (x x) x) ; expect error: `x` is bound twice
(lambda (1) 1) ; expect error: expected a name
(lambda (x)) ; expect error: needs a body
(cond (else 1) (#t 2)) ; expect error: must come last
(list (define x 1)) ; expect error: a definition cannot stand where an expression is needed
(list if) ; expect error: `if` is syntax, not a value
(set! if 1) ; expect error: cannot assign `if`
(set! never-defined 1) ; expect error: unbound variable `never-defined`
() ; expect error: not an expression
(+ 1 . 2) ; expect error: dotted tail
,x ; expect error: `unquote` is out of place
