;;; The LispXS evaluator.
;;;
;;; Lists are immutable, so a form is turned once into a node: a procedure of a scope and the two
;;; traces. This is known as closure generation. What a call means depends on the value of its
;;; head, so its node is an inline cache: it makes a plan when it first sees that value, and keeps
;;; the plan for as long as the head gives that value.
;;;
;;; A scope has a `shape`, the parameter lists of itself and its parents; the list of the `values`
;;; of its parameters; and `extras`, the bindings that `define` has added. The root scope is `#f`.
;;; Each name has one cell, with its root value and whether it has ever been an extra. Until it
;;; has, the shape alone says where the name is bound.

(define %xs-scope-type (%make-record-type 'scope #(parent shape values extras)))
(define %xs-make-scope (%record-constructor 'scope %xs-scope-type #(0 1 2 3)))
(define %xs-parent (%record-getter 'parent %xs-scope-type 0))
(define %xs-scope-shape (%record-getter 'shape %xs-scope-type 1))
(define %xs-values (%record-getter 'values %xs-scope-type 2))
(define %xs-extras (%record-getter 'extras %xs-scope-type 3))
(define %xs-set-extras! (%record-setter 'set-extras! %xs-scope-type 3))

;; `count` is that of its parameters, or `#f` if one takes all the arguments.
(define %xs-closure-type (%make-record-type 'xs-closure #(count shape body scope places)))
(define %xs-make-closure (%record-constructor 'closure %xs-closure-type #(0 1 2 3 4)))
(define %xs-closure? (%record-predicate 'closure? %xs-closure-type))
(define %xs-closure-count (%record-getter 'count %xs-closure-type 0))
(define %xs-closure-shape (%record-getter 'shape %xs-closure-type 1))
(define %xs-closure-body (%record-getter 'body %xs-closure-type 2))
(define %xs-closure-scope (%record-getter 'scope %xs-closure-type 3))

;; `parameters` are as written, with their commas.
(define %xs-macro-type (%make-record-type 'xs-macro #(name parameters transformer)))
(define %xs-make-macro (%record-constructor 'macro %xs-macro-type #(0 1 2)))
(define %xs-macro? (%record-predicate 'macro? %xs-macro-type))
(define %xs-macro-parameters (%record-getter 'parameters %xs-macro-type 1))
(define %xs-transformer (%record-getter 'transformer %xs-macro-type 2))

;; A function has a `quick` procedure for `count` arguments, a `general` procedure of the list of
;; them, or both. A special form has no count, and its `quick` procedure makes a plan.
(define %xs-built-in-type (%make-record-type 'xs-built-in #(name count quick general)))
(define %xs-make-built-in (%record-constructor 'built-in %xs-built-in-type #(0 1 2 3)))
(define %xs-built-in? (%record-predicate 'built-in? %xs-built-in-type))
(define %xs-name (%record-getter 'name %xs-built-in-type 0))
(define %xs-count (%record-getter 'count %xs-built-in-type 1))
(define %xs-quick (%record-getter 'quick %xs-built-in-type 2))
(define %xs-general (%record-getter 'general %xs-built-in-type 3))

(define %xs-records
  (list %xs-make-scope %xs-parent %xs-scope-shape %xs-values %xs-extras %xs-set-extras!
        %xs-make-closure %xs-closure? %xs-closure-count %xs-closure-shape %xs-closure-body
        %xs-closure-scope %xs-make-macro %xs-macro? %xs-macro-parameters %xs-transformer
        %xs-make-built-in %xs-built-in? %xs-name %xs-count %xs-quick %xs-general))

;;; Variables. A place is a pair whose `car` is the value; no value is ever `#f`.

;; Each name's cell: a place, whose `cdr` says whether the name has been an extra.
(define %xs-cells
  (let ((cells (make-hash-table eq?)))
    (hash-table-set! cells 'nil (cons '() #f))
    (hash-table-set! cells 'T (cons 'T #f))
    (for-each (lambda (built-in) (hash-table-set! cells (%xs-name built-in) (cons built-in #f)))
              (append %xs-special-forms %xs-functions))
    cells))

(define (%xs-cell name)
  (or (hash-table-ref/default %xs-cells name #f)
      (let ((cell (cons #f #f)))
        (hash-table-set! %xs-cells name cell)
        cell)))

(define (%xs-own-place name scope)
  (let next ((names (car (%xs-scope-shape scope))) (places (%xs-values scope)))
    (if (pair? names)
        (if (eq? (car names) name) places (next (cdr names) (cdr places)))
        (let next ((extras (%xs-extras scope)))
          (and (pair? extras)
               (if (eq? (cdar extras) name) (car extras) (next (cdr extras))))))))

(define (%xs-place name cell scope)
  (if scope (or (%xs-own-place name scope) (%xs-place name cell (%xs-parent scope))) cell))

(define (%xs-search name cell scope trace)
  (or (car (%xs-place name cell scope))
      (%dialect-fail 'unbound trace "call: unbound symbol `" (%xs-show name) "`")))

(define (%xs-bind! name cell value scope)
  (let ((place (if scope (%xs-own-place name scope) cell)))
    (if place
        (set-car! place value)
        (begin (set-cdr! cell #t)
               (%xs-set-extras! scope (cons (cons value name) (%xs-extras scope)))))
    value))

;; A pair of how many scopes out the parameter `name` is and its index there, or `#f`.
(define (%xs-address name shape)
  (let outward ((shape shape) (depth 0))
    (and (pair? shape)
         (let next ((names (car shape)) (index 0))
           (cond ((null? names) (outward (cdr shape) (+ depth 1)))
                 ((eq? (car names) name) (cons depth index))
                 (else (next (cdr names) (+ index 1))))))))

(define-syntax %xs-root-value
  (syntax-rules ()
    ((_ name cell scope trace)
     (or (and (not (cdr cell)) (car cell)) (%xs-search name cell scope trace)))))

(define (%xs-variable-node name shape)
  (let ((address (%xs-address name shape)))
    (cond ((not address)
           (let ((cell (%xs-cell name)))
             (lambda (scope trace base) (%xs-root-value name cell scope trace))))
          ((> (car address) 0) (%xs-outer-node name (%xs-cell name) (car address) (cdr address)))
          (else
           (let ((index (cdr address)))
             (case index
               ((0) (lambda (scope trace base) (car (%xs-values scope))))
               ((1) (lambda (scope trace base) (cadr (%xs-values scope))))
               ((2) (lambda (scope trace base) (caddr (%xs-values scope))))
               (else (lambda (scope trace base) (list-ref (%xs-values scope) index)))))))))

(define (%xs-outer-node name cell depth index)
  (lambda (scope trace base)
    (if (cdr cell)
        (%xs-search name cell scope trace)
        (let outward ((scope scope) (depth depth))
          (if (> depth 0)
              (outward (%xs-parent scope) (- depth 1))
              (let next ((places (%xs-values scope)) (index index))
                (if (> index 0) (next (cdr places) (- index 1)) (car places))))))))

;;; Nodes

;; Whether `x` was read as `,name`.
(define (%xs-marked? x)
  (and (vector? x) (= (vector-length x) 2) (eq? (vector-ref x 0) '|,|)))

(define (%xs-node x shape)
  (cond ((symbol? x) (%xs-variable-node x shape))
        ((pair? x) (%xs-call-node x shape))
        ((%xs-marked? x) (%xs-node (vector-ref x 1) shape))
        (else (lambda (scope trace base) x))))

(define (%xs-nodes forms shape)
  (if (pair? forms) (cons (%xs-node (car forms) shape) (%xs-nodes (cdr forms) shape)) '()))

(define (%xs-evaluate x scope trace base)
  ((%xs-node x (if scope (%xs-scope-shape scope) '())) scope trace base))

;; `known` holds the last operator that was no closure and its plan, then the operands' nodes.
(define-syntax %xs-dispatch
  (syntax-rules ()
    ((_ head form shape known scope trace base)
     (let ((operator head))
       (cond ((eq? operator (vector-ref known 0)) ((vector-ref known 1) scope trace base))
             ((%xs-closure? operator)
              (let ((nodes (or (vector-ref known 2) (%xs-operand-nodes form shape known))))
                (%xs-enter operator (%xs-arguments nodes scope (cons form trace)) (cons form base))))
             (else ((%xs-replan operator form shape known trace) scope trace base)))))))

(define (%xs-call-node form shape)
  (let ((head (car form)) (known (vector #f #f #f)))
    (if (and (symbol? head) (not (%xs-address head shape)))
        (let ((cell (%xs-cell head)))
          (lambda (scope trace base)
            (%xs-dispatch (%xs-root-value head cell scope (cons form trace))
                          form shape known scope trace base)))
        (let ((node (%xs-node head shape)))
          (lambda (scope trace base)
            (%xs-dispatch (let ((here (cons form trace))) (node scope here here))
                          form shape known scope trace base))))))

(define (%xs-operand-nodes form shape known)
  (or (vector-ref known 2)
      (let ((nodes (%xs-nodes (cdr form) shape)))
        (vector-set! known 2 nodes)
        nodes)))

(define (%xs-arguments nodes scope here)
  (if (pair? nodes)
      (let ((first ((car nodes) scope here here)) (rest (cdr nodes)))
        (cons first (if (null? rest) '() (%xs-arguments rest scope here))))
      '()))

(define (%xs-enter closure arguments here)
  (let* ((count (%xs-closure-count closure))
         (values (if count arguments (list arguments))))
    (when count
      (let next ((rest arguments) (missing count))
        (cond ((pair? rest) (next (cdr rest) (- missing 1)))
              ((not (eq? missing 0)) (%xs-wrong-count 'call count (length arguments) here)))))
    (%dialect-note-trace here)
    ((%xs-closure-body closure)
     (%xs-make-scope (%xs-closure-scope closure) (%xs-closure-shape closure) values '())
     here (cdr here))))

;;; Plans

(define (%xs-replan operator form shape known trace)
  (let ((plan
         (cond ((%xs-macro? operator) (%xs-macro-plan operator form shape))
               ((procedure? operator) (%xs-function-plan operator form (%xs-operand-nodes form shape known)))
               ((not (%xs-built-in? operator))
                (%dialect-fail 'type (cons form trace) "call: cannot call " (%xs-show operator)))
               ((%xs-count operator) (%xs-function-plan operator form (%xs-operand-nodes form shape known)))
               (else ((%xs-quick operator) form shape (cons form trace))))))
    (vector-set! known 0 operator)
    (vector-set! known 1 plan)
    plan))

(define (%xs-function-plan function form nodes)
  (let ((count (length nodes)))
    (if (and (%xs-built-in? function) (eq? count (%xs-count function)))
        (let ((quick (%xs-quick function)) (first (car nodes)))
          (if (eq? count 1)
              (lambda (scope trace base)
                (let ((here (cons form trace)))
                  (quick (first scope here here) here)))
              (let ((second (cadr nodes)))
                (lambda (scope trace base)
                  (let* ((here (cons form trace)) (a (first scope here here)))
                    (quick a (second scope here here) here))))))
        (lambda (scope trace base)
          (let ((here (cons form trace)))
            (%xs-apply function (%xs-arguments nodes scope here) here))))))

(define (%xs-apply function arguments here)
  (cond ((%xs-closure? function) (%xs-enter function arguments here))
        ((procedure? function) (%xs-call-foreign function (%dialect-map %xs-export arguments) here))
        ((%xs-general function) ((%xs-general function) arguments here))
        ((eq? (length arguments) (%xs-count function))
         (%apply (%xs-quick function) (append arguments (list here))))
        (else (%xs-wrong-count (%xs-name function) (%xs-count function) (length arguments) here))))

(define (%xs-macro-plan macro form shape)
  (let ((nodes (%xs-macro-nodes (%xs-macro-parameters macro) (cdr form) shape)))
    (lambda (scope trace base)
      ((%xs-node (%xs-transform macro nodes scope (cons form trace)) shape)
       scope (cons form base) base))))

(define (%xs-macro-nodes parameters operands shape)
  (if (pair? operands)
      (let ((operand (car operands)) (is-list (pair? parameters)))
        (cons (if (%xs-marked? (if is-list (car parameters) parameters))
                  (%xs-node operand shape)
                  (lambda (scope trace base) operand))
              (%xs-macro-nodes (if is-list (cdr parameters) parameters) (cdr operands) shape)))
      '()))

(define (%xs-transform macro nodes scope here)
  (%xs-enter (%xs-transformer macro) (%xs-arguments nodes scope here) here))

;;; The host

(define (%xs-run form)
  (%xs-evaluate form #f '() '()))

(define (%xs-global name)
  (%xs-run name))

(define (%xs-define-global name value)
  (%xs-bind! name (%xs-cell name) value #f))

(define (%xs-names)
  (hash-table-fold %xs-cells (lambda (name cell names) (if (car cell) (cons name names) names)) '()))

;; Expands `form` once, if its head names a macro.
(define (%xs-expand form)
  (let ((operator (and (pair? form) (symbol? (car form)) (%xs-run (car form)))))
    (if (%xs-macro? operator)
        (%xs-transform operator (%xs-macro-nodes (%xs-macro-parameters operator) (cdr form) '())
                       #f (list form))
        form)))

(define (%xs-quote)
  (car %xs-special-forms))

;; A function becomes a Scheme procedure.
(define (%xs-export value)
  (if (or (%xs-closure? value) (and (%xs-built-in? value) (%xs-count value)))
      (%dialect-wrap value
                     (lambda arguments (%xs-export (%xs-apply value (%xs-import arguments) '(())))))
      value))

(define (%xs-call-foreign procedure arguments here)
  (%dialect-note-trace here)
  (%xs-import (%apply procedure arguments)))

(define (%xs-host-form name handler)
  (%xs-special name 0 #f
    (lambda (form shape here)
      (lambda (scope trace base)
        (let* ((here (cons form trace))
               (evaluate (lambda (x) (%xs-export (%xs-evaluate (%xs-import x) scope here here)))))
          (%xs-call-foreign handler (list evaluate (cdr form)) here))))))

(define (%xs-host-macro name transformer)
  (%xs-special name 0 #f
    (lambda (form shape here)
      (lambda (scope trace base)
        (%xs-evaluate (%xs-call-foreign transformer (cdr form) (cons form trace))
                      scope (cons form base) base)))))
