;; The binding forms, and giving up on a clause.
(map (match-lambda (n (=> next) (if (odd? n) (next) 'even)) (_ 'odd)) '(1 2)) ; expect: (odd even)
(match 1 (n (=> next) (next))) ; expect error: match: no pattern matches: 1
((match-lambda* ((a) a) ((a b) (+ a b))) 1 2) ; expect: 3
(let ((a 'outer)) (match-let (((a . b) '(1 . 2)) (#(c) (vector a))) (list a b c)))
; expect: (1 2 outer)
(match-let* (((a b) '(1 2)) (a (+ a b))) (define c (* a b)) c) ; expect: 6
(match-let loop (((x . rest) '(1 2 3)) (sum 0)) (if (null? rest) (+ sum x) (loop rest (+ sum x))))
; expect: 6
(match-let (((a) '())) a) ; expect error: match-let: no pattern matches: ()
(match (begin (display "once") '(1)) (() 0) ((_ _) 2) (_ 1)) ; expect output: once
