;;; Exception handlers.

;; Calls `thunk`; whatever it raises goes to `handler`, which runs with the outer handlers.
(: with-exception-handler (-> procedure procedure any))
(define (with-exception-handler handler thunk)
  (%callable 'with-exception-handler thunk)
  (let ((outside (%handlers)))
    (%set-handlers! (cons (%callable 'with-exception-handler handler) outside))
    (let ((results (thunk)))
      (%set-handlers! outside)
      results)))

;; Raises `object`, and returns what the handler returns.
(: raise-continuable (-> any any))
(define (raise-continuable object)
  (%note-raise object)
  (%pass-on object))

;; Like `raise-continuable`, but the object keeps the backtrace that it has.
(define (%pass-on object)
  (let ((handlers (%handlers)))
    (when (null? handlers)
      (%raise-again object))
    (%set-handlers! (cdr handlers))
    (let ((results ((car handlers) object)))
      (%set-handlers! handlers)
      results)))

;; The VM calls this for every raise that cannot be continued.
(define (%call-handler object)
  (let ((handlers (%handlers)))
    (%set-handlers! (cdr handlers))
    ((car handlers) object)
    (%handler-returned object)))

;; `(guard (name clause ...) body ...)` runs the body. If that raises an object, `name` is bound
;; to it and the clauses are tried as in `cond`; if none applies, it is raised again.
(define-syntax guard
  (syntax-rules ()
    ((_ (name clause ...) body ...)
     ((%guard (named-lambda (guard) body ...)
              (named-lambda (guard name decline) (%guard-clauses decline clause ...)))))))

(define-syntax %guard-clauses
  (syntax-rules (else)
    ((_ decline clause ... (else result ...)) (cond clause ... (else result ...)))
    ((_ decline clause ...) (cond clause ... (else (decline))))))

;; Gives a thunk for the `guard` form to tail-call.
(define (%guard body choose)
  (%call/cc
   (lambda (leave)
     (let ((outside (%handlers)))
       (%set-handlers!
        (cons (lambda (object)
                ((%call/cc
                  (lambda (resume)
                    (leave (lambda ()
                             (choose object (lambda () (resume (lambda () (%pass-on object)))))))))))
              outside))
       (let ((results (body)))
         (%set-handlers! outside)
         (lambda () results))))))

;; `(assert test [message irritant ...])` gives the value of `test`, or raises an error if it is false.
(define-syntax assert
  (syntax-rules ()
    ((_ test) (or test (error "assertion failed:" 'test)))
    ((_ test message irritant ...) (or test (error message irritant ...)))))
