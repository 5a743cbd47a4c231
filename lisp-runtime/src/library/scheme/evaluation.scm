;;; `eval` and its kin. The forms run on the caller's stack, so continuations work across them.

;; Evaluates a datum in `environment`, by default the interaction environment.
(: eval (case-> (-> any any) (-> any any any)))
(define eval
  (case-lambda
    ((form) (%evaluate %run-steps (%prepare-datum form (%interaction-environment))))
    ((form environment) (%evaluate %run-steps (%prepare-datum form environment)))))

;; Evaluates the forms of a file in `environment`, by default the interaction environment.
(: load (case-> (-> string any) (-> string any any)))
(define load
  (case-lambda
    ((path) (%evaluate %run-steps (%prepare-file path (%interaction-environment))))
    ((path environment) (%evaluate %run-steps (%prepare-file path environment)))))

;; How many evaluations wait for one another, and the depth of the stack under the innermost. It is
;; bound as a parameter is, but by a symbol, so that the VM can tell it from the program's own.
(define (%evaluations)
  (cond ((assq '%evaluations (%parameters)) => cdr)
        (else '(0 . #f))))

;; Calls `run` with `program`, as one more evaluation. The limit on the stack would let an endless
;; recursion compile millions of forms first, so they are counted. One in tail position of the last
;; finds the stack as deep as that left it, and takes its place.
(define (%evaluate run program)
  (%evaluate-at run program #f))

;; Both depths are measured by the same call, or they could not be compared.
(define (%evaluate-at run program new-count)
  (let ((depth (%stack-depth)) (outside (%parameters)) (last (%evaluations)))
    (cond (new-count
           (%set-parameters! (cons (cons '%evaluations (cons new-count depth))
                                   (%without-binding '%evaluations outside)))
           (run program))
          ((eqv? depth (cdr last)) (run program))
          ((> (car last) 100000) (%refuse-nesting))
          (else (let ((results (%evaluate-at run program (+ (car last) 1))))
                  (%set-parameters! outside)
                  results)))))

(define (%run-steps program)
  (let next ((results (if #f #f)))
    (let ((step (%next-step program)))
      (cond ((not step) results)
            ((%finished? program) (step))
            (else (next (step)))))))

;; The top level of snippets, the REPL and programs that import nothing.
(: interaction-environment (-> any))
(define (interaction-environment)
  (%interaction-environment))

;; A new top level that has the given import sets in scope.
(: environment (-> any ... any))
(define (environment . import-sets)
  (%environment import-sets))

;; A new top level with the names of R5RS. `version` must be 5.
(: scheme-report-environment (-> (unenforced exact-integer) any))
(define (scheme-report-environment version)
  (unless (eqv? version 5)
    (%invalid 'scheme-report-environment "only version 5 is supported" version))
  (%environment '((scheme r5rs))))

;; A new top level with only the syntax of R5RS. `version` must be 5.
(: null-environment (-> (unenforced exact-integer) any))
(define (null-environment version)
  (unless (eqv? version 5)
    (%invalid 'null-environment "only version 5 is supported" version))
  (%environment
   '((only (scheme r5rs) and begin case cond define define-syntax delay do if lambda let let*
           let-syntax letrec letrec-syntax or quasiquote quote set! syntax-rules))))

;; The feature names that `cond-expand` recognises.
(: features (-> list))
(define (features)
  (%features))

;; Expands a datum once if it is the use of a macro, and otherwise gives it back.
(: macroexpand-1 (-> any any))
(define (macroexpand-1 form)
  (let ((expanded (%expand-once form)))
    (if expanded (car expanded) form)))

;; Expands a datum until its head is no macro.
(: macroexpand (-> any any))
(define (macroexpand form)
  (let ((expanded (%expand-once form)))
    (if expanded (macroexpand (car expanded)) form)))

;; Collects all garbage now.
(: gc (-> unspecified))
(define (gc)
  (%collect))
