;; heavy
(let ((arguments (command-line))) (and (list? arguments) (every string? arguments))) ; expect: #t
(map get-environment-variable '("INLINE_LISP_NO_SUCH_VARIABLE" "" "A=B" "A\x0;B"))
; expect: (#f #f #f #f)
(define variables (get-environment-variables))
(every (lambda (entry) (and (string? (car entry)) (string? (cdr entry)))) variables) ; expect: #t
;; Cargo sets this variable for the tests that it runs.
(equal? (cond ((assoc "CARGO_PKG_NAME" variables) => cdr) (else #f))
        (get-environment-variable "CARGO_PKG_NAME"))
; expect: #t
(get-environment-variable 'HOME)
; expect error: get-environment-variable: expected a string, got HOME
