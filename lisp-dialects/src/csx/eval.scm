;;; The CSX evaluator. `here` is a trace whose first form is the call being made.

;;; A closure: parameters, body, context, and the table of places that it keeps alive.
;;; A built-in has a `count` of 1 or 2 and a `quick` procedure for that many arguments, a
;;; `general` procedure of the list of them, or both. A special form has no count, and its `quick`
;;; procedure takes the operands; only `if` has none, being part of `%csx-call`.

(define %csx-lambda-type (%make-record-type 'csx-lambda #(parameters body context places)))
(define %csx-make-lambda (%record-constructor 'lambda %csx-lambda-type #(0 1 2 3)))
(define %csx-lambda? (%record-predicate 'lambda? %csx-lambda-type))
(define %csx-parameters (%record-getter 'parameters %csx-lambda-type 0))
(define %csx-body (%record-getter 'body %csx-lambda-type 1))
(define %csx-context (%record-getter 'context %csx-lambda-type 2))

(define %csx-macro-type (%make-record-type 'csx-macro #(transformer)))
(define %csx-make-macro (%record-constructor 'macro %csx-macro-type #(0)))
(define %csx-macro? (%record-predicate 'macro? %csx-macro-type))
(define %csx-transformer (%record-getter 'transformer %csx-macro-type 0))

(define %csx-form-type (%make-record-type 'csx-built-in #(name count quick general)))
(define %csx-make-form (%record-constructor 'form %csx-form-type #(0 1 2 3)))
(define %csx-form? (%record-predicate 'form? %csx-form-type))
(define %csx-name (%record-getter 'name %csx-form-type 0))
(define %csx-count (%record-getter 'count %csx-form-type 1))
(define %csx-quick (%record-getter 'quick %csx-form-type 2))
(define %csx-general (%record-getter 'general %csx-form-type 3))

(define %csx-records
  (list %csx-make-lambda %csx-lambda? %csx-parameters %csx-body %csx-context
        %csx-make-macro %csx-macro? %csx-transformer
        %csx-make-form %csx-form? %csx-name %csx-count %csx-quick %csx-general))

;; The top-level context, and the index that `%csx-binding` keeps of it.
(define %csx-top
  (let ((top (vector (list '()) #f #f #f 0)))
    (%csx-furnish top (vector-ref top 0))
    top))

;;; Variables

(define-syntax %csx-search
  (syntax-rules ()
    ((_ name context trace)
     (let ((binding (%csx-binding %csx-top name context)))
       (if (pair? binding) (cdr binding) (%csx-unbound name binding trace))))))

;; Most operands are among the first bindings of the innermost frame.
(define (%csx-variable name context trace)
  (let next ((frame (car context)) (tries 3))
    (if (and (pair? frame) (pair? (car frame)))
        (let ((key (caar frame)))
          (cond ((eq? key name) (cdar frame))
                ((and (> tries 0) (symbol? key)) (next (cdr frame) (- tries 1)))
                (else (%csx-search name context trace))))
        (%csx-search name context trace))))

(define (%csx-unbound name is-malformed trace)
  (if is-malformed
      (%dialect-fail 'type trace "malformed context, met while looking for `" (%csx-show name) "`")
      (%dialect-fail 'unbound trace "unbound symbol `" (%csx-show name) "`")))

;;; Evaluation

(define-syntax %csx-eval
  (syntax-rules ()
    ((_ expression context trace base)
     (let ((x expression))
       (cond ((pair? x) (%csx-call x context trace base))
             ((symbol? x) (%csx-variable x context trace))
             (else x))))))

(define (%csx-evaluate x context trace base)
  (%csx-eval x context trace base))

;; Loops for the two commonest tail positions: a branch of `if`, and a function's only body form.
(define (%csx-call form context trace base)
  (let call ((form form) (context context) (trace trace))
    (let* ((here (cons form trace))
           (head (car form))
           (operator (if (symbol? head)
                         (%csx-search head context here)
                         (%csx-evaluate head context here here)))
           (operands (cdr form))
           (count (let next ((rest operands) (count 0))
                    (cond ((null? rest) count)
                          ((and (pair? rest) (< count 8)) (next (cdr rest) (+ count 1)))
                          (else (%csx-count-operands here))))))
      (cond ((%csx-form? operator)
             (let ((wanted (%csx-count operator)))
               (cond ((eq? wanted count)
                      (let ((first (%csx-eval (car operands) context here here)))
                        (if (eq? count 1)
                            ((%csx-quick operator) first here)
                            (let ((second (%csx-eval (cadr operands) context here here)))
                              ((%csx-quick operator) first second here)))))
                     (wanted (%csx-apply operator (%csx-arguments operands context here) here))
                     ((not (%csx-quick operator))
                      (let ((chosen
                             (let next ((rest operands))
                               (cond ((null? rest) '())
                                     ((null? (cdr rest)) (car rest))
                                     ((null? (%csx-eval (car rest) context here here))
                                      (next (cddr rest)))
                                     (else (cadr rest))))))
                        (if (pair? chosen)
                            (call chosen context trace)
                            (%csx-evaluate chosen context trace base))))
                     (else ((%csx-quick operator) operands count context here base)))))
            ((%csx-lambda? operator)
             (let* ((frame
                     (let next ((names (%csx-parameters operator)) (rest operands) (frame '()))
                       (cond ((and (pair? names) (pair? rest))
                              (let ((value (%csx-eval (car rest) context here here)))
                                (next (cdr names) (cdr rest) (cons (cons (car names) value) frame))))
                             ((and (null? names) (null? rest)) frame)
                             (else (%csx-frame names (%csx-arguments rest context here)
                                               frame operator here)))))
                    (context (cons frame (%csx-context operator)))
                    (trace (cons form base))
                    (body (%csx-body operator)))
               (%dialect-note-trace trace)
               (if (and (pair? body) (null? (cdr body)) (pair? (car body)))
                   (call (car body) context trace)
                   (%csx-sequence body context trace base))))
            (else (%csx-call-other operator operands context here base))))))

(define (%csx-count-operands here)
  (if (list? (car here))
      (- (length (car here)) 1)
      (%dialect-fail 'syntax here "a call must be a proper list: " (%csx-show (car here)))))

(define (%csx-call-other operator operands context here base)
  (cond ((%csx-macro? operator)
         (%csx-evaluate (%csx-enter (%csx-transformer operator) operands here)
                        context (cons (car here) base) base))
        ((%csx-string? operator)
         (unless (= (length operands) 1)
           (%dialect-fail 'arity here "a string takes exactly one index"))
         (let ((index (%csx-evaluate (car operands) context here here)))
           (or (%csx-string-ref operator index)
               (%dialect-fail 'type here (%csx-show index) " is no index of " (%csx-show operator)))))
        ((procedure? operator)
         (%csx-call-foreign
          operator (%dialect-map %csx-export (%csx-arguments operands context here)) here))
        (else (%dialect-fail 'type here "cannot call " (%csx-show operator)))))

(define (%csx-arguments operands context here)
  (if (pair? operands)
      (let ((first (%csx-eval (car operands) context here here)))
        (cons first (if (null? (cdr operands)) '() (%csx-arguments (cdr operands) context here))))
      '()))

(define (%csx-apply function arguments here)
  (cond ((%csx-lambda? function) (%csx-enter function arguments here))
        ((%csx-general function) ((%csx-general function) arguments here))
        ((eq? (length arguments) (%csx-count function))
         (%apply (%csx-quick function) (append arguments (list here))))
        (else (%csx-wrong-count (%csx-name function) (%csx-count function) (length arguments) here))))

(define (%csx-enter closure arguments here)
  (%dialect-note-trace here)
  (%csx-sequence (%csx-body closure)
                 (cons (%csx-frame (%csx-parameters closure) arguments '() closure here)
                       (%csx-context closure))
                 here (cdr here)))

;; Adds the bindings of `names` to `frame`.
(define (%csx-frame names arguments frame closure here)
  (cond ((and (pair? names) (pair? arguments))
         (%csx-frame (cdr names) (cdr arguments)
                     (cons (cons (car names) (car arguments)) frame) closure here))
        ((symbol? names) (cons (cons names arguments) frame))
        ((and (null? names) (null? arguments)) frame)
        (else (%dialect-fail 'arity here (if (pair? arguments) "too many" "too few")
                             " arguments for the parameters " (%csx-show (%csx-parameters closure))))))

(define (%csx-sequence forms context trace base)
  (let next ((forms forms))
    (cond ((not (pair? forms)) '())
          ((pair? (cdr forms)) (%csx-evaluate (car forms) context trace trace) (next (cdr forms)))
          (else (%csx-eval (car forms) context trace base)))))

;;; The host

(define (%csx-run form)
  (%csx-evaluate form (vector-ref %csx-top 0) '() '()))

(define (%csx-global name)
  (%csx-run name))

(define (%csx-define-global name value)
  (%csx-bind name value (vector-ref %csx-top 0) '()))

(define (%csx-names)
  (let ((frame (car (vector-ref %csx-top 0))))
    (if (list? frame) (%dialect-map car (filter pair? frame)) '())))

;; Expands `form` once, if its head names a macro.
(define (%csx-expand form)
  (let ((operator (and (pair? form) (symbol? (car form)) (%csx-run (car form)))))
    (if (%csx-macro? operator) (%csx-enter (%csx-transformer operator) (cdr form) (list form)) form)))

(define (%csx-quote)
  %csx-quote-form)

;; A function becomes a Scheme procedure.
(define (%csx-export value)
  (if (or (%csx-lambda? value)
          (and (%csx-form? value) (or (%csx-count value) (%csx-general value))))
      (%dialect-wrap value
                     (lambda arguments
                       (%csx-export (%csx-apply value (%csx-import arguments) '(())))))
      value))

(define (%csx-call-foreign procedure arguments here)
  (%dialect-note-trace here)
  (%csx-import (%apply procedure arguments)))

(define (%csx-host-form name handler)
  (%csx-special name
    (lambda (operands count context here base)
      (let ((evaluate (lambda (x) (%csx-export (%csx-evaluate (%csx-import x) context here here)))))
        (%csx-call-foreign handler (list evaluate operands) here)))))

(define (%csx-host-macro name transformer)
  (%csx-special name
    (lambda (operands count context here base)
      (%csx-evaluate (%csx-call-foreign transformer operands here)
                     context (cons (car here) base) base))))
