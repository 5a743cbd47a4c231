;;; `eval` and its kin. The forms run on the caller's stack, so continuations work across them.

;; Evaluates a datum in `environment`, by default the interaction environment.
(define eval
  (case-lambda
    ((form) (%run-steps (%prepare-datum form (%interaction-environment))))
    ((form environment) (%run-steps (%prepare-datum form environment)))))

;; Evaluates the forms of a file in `environment`, by default the interaction environment.
(define load
  (case-lambda
    ((path) (%run-steps (%prepare-file path (%interaction-environment))))
    ((path environment) (%run-steps (%prepare-file path environment)))))

(define (%run-steps program)
  (let next ((results (if #f #f)))
    (let ((step (%next-step program)))
      (cond ((not step) results)
            ((%finished? program) (step))
            (else (next (step)))))))

;; The top level of snippets, the REPL and programs that import nothing.
(define (interaction-environment)
  (%interaction-environment))

;; A new top level that has the given import sets in scope.
(define (environment . import-sets)
  (%environment import-sets))

;; A new top level with the names of R5RS. `version` must be 5.
(define (scheme-report-environment version)
  (unless (eqv? version 5)
    (%invalid 'scheme-report-environment "only version 5 is supported" version))
  (%environment '((scheme r5rs))))

;; A new top level with only the syntax of R5RS. `version` must be 5.
(define (null-environment version)
  (unless (eqv? version 5)
    (%invalid 'null-environment "only version 5 is supported" version))
  (%environment
   '((only (scheme r5rs) and begin case cond define define-syntax delay do if lambda let let*
           let-syntax letrec letrec-syntax or quasiquote quote set! syntax-rules))))

;; The feature names that `cond-expand` recognises.
(define (features)
  (%features))

;; Expands a datum once if it is the use of a macro, and otherwise gives it back.
(define (macroexpand-1 form)
  (let ((expanded (%expand-once form)))
    (if expanded (car expanded) form)))

;; Expands a datum until its head is no macro.
(define (macroexpand form)
  (let ((expanded (%expand-once form)))
    (if expanded (macroexpand (car expanded)) form)))

;; Collects all garbage now.
(define (gc)
  (%collect))
