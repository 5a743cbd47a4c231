;;; The syntax of SRFI 2, 8 and 26.

;; `(and-let* (clause ...) body ...)` stops with `#f` at the first clause that is false. A clause is
;; `(variable expression)`, which binds for what follows, `(expression)` or `variable`.
(define-syntax and-let*
  (syntax-rules ()
    ((_ ()) #t)
    ((_ () body ...) (let () body ...))
    ((_ ((variable expression))) (let ((variable expression)) variable))
    ((_ ((expression))) expression)
    ((_ ((variable expression) . clauses) . body)
     (let ((variable expression)) (and variable (and-let* clauses . body))))
    ((_ ((expression) . clauses) . body) (and expression (and-let* clauses . body)))
    ((_ ((part . parts) . clauses) . body)
     (syntax-error "and-let*: a clause is (variable expression), (expression) or variable"
                   (part . parts)))
    ((_ (variable . clauses) . body) (and-let* ((variable variable) . clauses) . body))))

;; `(receive formals expression body ...)` binds the values of `expression` as `lambda` would.
(define-syntax receive
  (syntax-rules ()
    ((_ formals expression first rest ...) (let-values ((formals expression)) first rest ...))))

;; `(cut f a <> <...>)` is a procedure that makes this call, with an argument for each `<>` and the
;; remaining ones for a final `<...>`.
(define-syntax cut
  (syntax-rules ()
    ((_ operator . operands) (%cut late () () () operator . operands))))

;; `(cute f a <> <...>)` is like `cut`, but evaluates the other expressions once, when
;; the procedure is made.
(define-syntax cute
  (syntax-rules ()
    ((_ operator . operands) (%cut early () () () operator . operands))))

;; Moves each item into the call, adding to the bindings or the parameters as it needs.
(define-syntax %cut
  (syntax-rules (<> <...> early)
    ((_ time bindings parameters call) (let bindings (lambda parameters call)))
    ((_ time bindings (parameter ...) (operator operand ...) <...>)
     (let bindings (lambda (parameter ... . more) (apply operator operand ... more))))
    ((_ time bindings parameters call <...> . items)
     (syntax-error "`<...>` must be the last operand of cut or cute"))
    ((_ time bindings (parameter ...) (part ...) <> . items)
     (%cut time bindings (parameter ... slot) (part ... slot) . items))
    ((_ early (binding ...) parameters (part ...) item . items)
     (%cut early (binding ... (value item)) parameters (part ... value) . items))
    ((_ time bindings parameters (part ...) item . items)
     (%cut time bindings parameters (part ... item) . items))))
