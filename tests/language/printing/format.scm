(format "plain") ; expect: "plain"
(format "~a and ~s~%" "this" "that") ; expect: "this and \"that\"\n"
(format "~A ~S ~d~n~~" #\a #\a 1) ; expect: "a #\\a 1\n~"
(format "~a" '#0=(1 . #0#)) ; expect: "#0=(1 . #0#)"
(format "~a" "~a" 'ignored) ; expect: "~a"
(format #f "<~a>" 1) ; expect: "<1>"
(format #t "<~a>" 1) ; expect output: <1>
(call-with-output-string (lambda (port) (format port "<~s>" "λ"))) ; expect: "<\"λ\">"
(format "~a ~a" 1) ; expect error: format: too few values for the template: "~a ~a"
(format "~q") ; expect error: format: unknown directive ~q
(format "a~") ; expect error: format: the template ends in a lone ~
(format 5 "a") ; expect error: expected a string, a boolean or a textual output port, got 5
(format #f 5) ; expect error: format: expected a string, got 5
(format #t) ; expect error: expected a template
;; A mistake in the template prints nothing.
(with-output-to-string (lambda () (guard (problem (#t #f)) (format #t "before ~a")))) ; expect: ""
