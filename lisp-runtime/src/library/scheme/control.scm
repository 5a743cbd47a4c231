;;; Continuations, multiple values, dynamic-wind and parameters.

;; `(apply procedure argument ... list)` calls `procedure` with the arguments, then the items of `list`.
(: apply (-> (procedure : procedure) (argument : any) (argument : any) ... any))
(define apply %apply)

;; `(call-with-current-continuation procedure)` calls `procedure` with the current continuation,
;; which may be called any number of times.
(: call-with-current-continuation (-> (procedure : procedure) any))
(define call-with-current-continuation %call/cc)

;; `(call/cc procedure)` is the same as `call-with-current-continuation`.
(: call/cc (-> (procedure : procedure) any))
(define call/cc %call/cc)

;; Calls `consumer` with the values that `producer` returns.
(: call-with-values (-> procedure procedure any))
(define (call-with-values producer consumer)
  (%apply-values consumer ((%callable 'call-with-values producer))))

;;; An extent is a vector: its depth, its two thunks, and the handlers and parameters they run with.

;; Calls `thunk`; calls `before` each time control enters it, and `after` each time it leaves.
(: dynamic-wind (-> procedure procedure procedure any))
(define (dynamic-wind before thunk after)
  (%callable 'dynamic-wind thunk)
  (%callable 'dynamic-wind after)
  ((%callable 'dynamic-wind before))
  (let ((outside (%winders)))
    (%set-winders!
     (cons (vector (+ (%wind-depth outside) 1) before after (%handlers) (%parameters)) outside))
    (let ((results (thunk)))
      (%set-winders! outside)
      (after)
      results)))

(define (%wind-depth winders)
  (if (null? winders) 0 (vector-ref (car winders) 0)))

(define (%run-wind-thunk winders index)
  (let ((extent (car winders)))
    (%set-winders! (cdr winders))
    (%set-handlers! (vector-ref extent 3))
    (%set-parameters! (vector-ref extent 4))
    ((vector-ref extent index))))

;; Leaves and enters extents until `target` is the current list.
(define (%wind target)
  (let ((current (%winders)))
    (cond ((eq? current target))
          ((> (%wind-depth target) (%wind-depth current))
           (%wind (cdr target))
           (%run-wind-thunk target 1)
           (%set-winders! target))
          (else
           (%run-wind-thunk current 2)
           (%wind target)))))

(define (%wind-and-throw winders continuation results)
  (%wind winders)
  (%apply-values continuation results))

;; Enters nothing: `emergency-exit` has dropped the extents that it must not leave.
(define (%wind-and-leave winders error)
  (when (>= (%wind-depth (%winders)) (%wind-depth winders))
    (%wind winders))
  (%leave error))

;; A parameter object: a procedure that gives `value`, or what `parameterize` has bound it to.
;; Each new value first goes through `converter`.
(: make-parameter (case-> (-> any procedure) (-> any procedure procedure)))
(define make-parameter
  (case-lambda
    ((value) (%make-parameter value #f))
    ((value converter)
     (%make-parameter ((%callable 'make-parameter converter) value) converter))))

;; `(parameterize ((parameter value) ...) body ...)` gives parameters new values during the body.
(define-syntax parameterize
  (syntax-rules ()
    ((_ ((parameter value) ...) body ...)
     (%parameterize (list (cons parameter value) ...) (named-lambda (parameterize) body ...)))))

(define (%parameterize bindings thunk)
  (let ((outside (%parameters)))
    (let convert ((bindings bindings) (inside outside))
      (if (pair? bindings)
          (let* ((binding (car bindings))
                 (converter (%parameter-converter (car binding))))
            (convert (cdr bindings)
                     (cons (if converter (cons (car binding) (converter (cdr binding))) binding)
                           (%without-binding (car binding) inside))))
          (begin
            (%set-parameters! inside)
            (let ((results (thunk)))
              (%set-parameters! outside)
              results))))))

;; `bindings` without that of `parameter`, if it is a recent one. A recursion that binds the same
;; parameters at each level then keeps the list short, and the others quick to find.
(define (%without-binding parameter bindings)
  (let search ((rest bindings) (index 0))
    (cond ((or (null? rest) (= index 8)) bindings)
          ((not (eq? (car (car rest)) parameter)) (search (cdr rest) (+ index 1)))
          ((= index 0) (cdr rest))
          (else (append (take bindings index) (cdr rest))))))
