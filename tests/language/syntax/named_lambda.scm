;; `named-lambda` names a procedure and binds no name.
(named-lambda (area w h) (* w h)) ; expect: #<procedure area>
((named-lambda (list . all) (list all)) 1 2) ; expect: ((1 2))
((named-lambda (f a . rest) rest) 1 2) ; expect: (2)
((named-lambda (f) 1) 2) ; expect error: f: expected 0 arguments
(named-lambda () 1) ; expect error: malformed `named-lambda`
