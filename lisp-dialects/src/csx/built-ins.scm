;;; The built-ins of CSX.

;; Gives the first frame of `context` the original bindings.
(define (%csx-furnish top context)
  (%csx-bind! top 'nil '() context)
  (let next ((forms %csx-built-ins))
    (when (pair? forms)
      (%csx-bind! top (%csx-name (car forms)) (car forms) context)
      (next (cdr forms))))
  context)

(define %csx-quote-form
  (%csx-special 'quote
    (lambda (operands count context here base)
      (if (eq? count 1) (car operands) (%csx-wrong-count 'quote 1 count here)))))

;; The last come first in a frame.
(define %csx-built-ins
  (list (%csx-special '%%% (lambda (operands count context here base) '()))
        (%csx-nullary 'exit (lambda () (exit 0)))
        (%csx-nullary 'new-context (lambda () (%csx-furnish %csx-top (list '()))))
        (%csx-nullary 'read-char (lambda () (let ((byte (read-u8))) (if (eof-object? byte) '() byte))))
        (%csx-make-form 'write-char 1 %csx-write-char #f)
        (%csx-special 'context
          (lambda (operands count context here base)
            (if (eq? count 0) context (%csx-wrong-count 'context 0 count here))))
        (%csx-contextual 'defined? %csx-defined?)
        (%csx-contextual 'eval %csx-eval-form)
        (%csx-special 'macro
          (lambda (operands count context here base)
            (%csx-make-macro (%csx-lambda operands count context here base))))
        (%csx-make-form 'symbol 1
          (lambda (text here)
            (if (%csx-string? text) (%csx-symbol text) (%csx-wrong-type 'symbol "a string" text here)))
          #f)
        (%csx-make-form 'str 1 (lambda (x here) (%csx-str (list x) here)) %csx-str)
        (%csx-make-form 'len 1 %csx-len #f)
        (%csx-make-form 'type 1 %csx-type #f)
        (%csx-make-form 'set-car! 2
          (lambda (pair x here) (set-car! (%csx-pair 'set-car! pair here) x) '()) #f)
        (%csx-make-form 'set-cdr! 2
          (lambda (pair x here) (%csx-set-cdr! %csx-top (%csx-pair 'set-cdr! pair here) x) '()) #f)
        (%csx-make-form 'mod 2 (lambda (a b here) (remainder a (%csx-divisor 'mod a b here))) #f)
        (%csx-make-form 'div 2
          (lambda (a b here) (%csx-fit 'div (quotient a (%csx-divisor 'div a b here)) here)) #f)
        (%csx-make-form 'neg 1 (lambda (n here) (%csx-fit 'neg (- (%csx-integer 'neg n here)) here)) #f)
        (%csx-fold '* 1 (%csx-on-integers * a b here (%csx-fit '* (* a b) here)))
        (%csx-fold '+ 0 (%csx-on-integers + a b here (%csx-fit '+ (+ a b) here)))
        (%csx-chain '> #t (%csx-on-integers > a b here (if (> a b) 1 '())))
        (%csx-chain '< #t (%csx-on-integers < a b here (if (< a b) 1 '())))
        (%csx-chain 'eqv? #f (lambda (a b here) (if (eq? a b) 1 '())))
        (%csx-make-form 'cons 2 (lambda (a b here) (cons a b)) #f)
        (%csx-make-form 'cdr 1 (lambda (p here) (cdr (if (pair? p) p (%csx-pair 'cdr p here)))) #f)
        (%csx-make-form 'car 1 (lambda (p here) (car (if (pair? p) p (%csx-pair 'car p here)))) #f)
        (%csx-make-form 'begin #f
          (lambda (operands count context here base)
            (%csx-sequence operands context (cdr here) base))
          (lambda (arguments here) (if (pair? arguments) (last arguments) '())))
        (%csx-special 'lambda %csx-lambda)
        (%csx-special 'define %csx-define)
        %csx-quote-form
        (%csx-special 'if #f)))

(define (%csx-special name procedure)
  (%csx-make-form name #f procedure #f))

(define (%csx-nullary name thunk)
  (%csx-make-form name -1 #f
    (lambda (arguments here)
      (%dialect-note-trace here)
      (if (null? arguments) (thunk) (%csx-wrong-count name 0 (length arguments) here)))))

;; A function that needs its caller's context. For the host, that is the top level.
(define (%csx-contextual name procedure)
  (%csx-make-form name #f
    (lambda (operands count context here base)
      (procedure (%csx-arguments operands context here) context here base))
    (lambda (arguments here) (procedure arguments (vector-ref %csx-top 0) here here))))

;;; Errors

(define (%csx-wrong-type who expected value here)
  (%dialect-fail 'type here (symbol->string who) ": expected " expected ", got " (%csx-show value)))

(define (%csx-wrong-count who expected count here)
  (%dialect-fail 'arity here (symbol->string who) ": expected "
                 (if (string? expected) expected (number->string expected))
                 (if (eq? expected 1) " argument" " arguments") ", got " (number->string count)))

(define (%csx-pair who value here)
  (if (pair? value) value (%csx-wrong-type who "a pair" value here)))

(define (%csx-integer who value here)
  (if (number? value) value (%csx-wrong-type who "an integer" value here)))

;;; Special forms

(define (%csx-lambda operands count context here base)
  (cond ((eq? count 0) (%dialect-fail 'syntax here "expected parameters in " (%csx-show (car here))))
        ((%dialect-parameters? (car operands))
         (%csx-make-lambda (car operands) (cdr operands) context (%dialect-places)))
        (else (%dialect-fail 'syntax here "parameters must be distinct symbols: "
                             (%csx-show (car operands))))))

(define (%csx-define operands count context here base)
  (cond ((not (eq? count 2)) (%csx-wrong-count 'define 2 count here))
        ((symbol? (car operands))
         (%csx-bind (car operands) (%csx-evaluate (cadr operands) context here here) context here))
        (else (%csx-wrong-type 'define "a symbol" (car operands) here))))

(define (%csx-bind name value context here)
  (if (%csx-bind! %csx-top name value context) '() (%csx-unbound name #t here)))

;;; Contexts

(define (%csx-eval-form arguments context here base)
  (case (length arguments)
    ((1) (%csx-evaluate (car arguments) context (cons (car here) base) base))
    ((2) (let ((context (%csx-pair 'eval (cadr arguments) here)))
           (cons (%csx-evaluate (car arguments) context here here) context)))
    (else (%csx-wrong-count 'eval "1 or 2" (length arguments) here))))

(define (%csx-defined? arguments context here base)
  (cond ((not (= (length arguments) 1)) (%csx-wrong-count 'defined? 1 (length arguments) here))
        ((symbol? (car arguments))
         (let ((binding (%csx-binding %csx-top (car arguments) context)))
           (cond ((pair? binding) 1)
                 (binding (%csx-unbound (car arguments) #t here))
                 (else '()))))
        (else (%csx-wrong-type 'defined? "a symbol" (car arguments) here))))

;;; Integers

(define-syntax %csx-on-integers
  (syntax-rules ()
    ((_ name a b here result)
     (lambda (a b here)
       (if (and (number? a) (number? b))
           result
           (%csx-integer 'name (if (number? a) b a) here))))))

(define-syntax %csx-fit
  (syntax-rules ()
    ((_ who expression here)
     (let ((n expression))
       (if (and (<= n 2147483647) (>= n -2147483648)) n (%csx-overflow who here))))))

(define (%csx-overflow who here)
  (%dialect-fail 'type here (symbol->string who) ": the result does not fit in 32 bits"))

(define (%csx-divisor who a b here)
  (%csx-integer who a here)
  (cond ((eq? (%csx-integer who b here) 0)
         (%dialect-fail 'division-by-zero here (symbol->string who) ": division by zero"))
        ((eq? b -1) (%csx-fit who (- a) here)))
  b)

(define (%csx-fold name unit combine)
  (%csx-make-form name 2 combine
    (lambda (arguments here)
      (let next ((rest arguments) (total unit))
        (if (pair? rest) (next (cdr rest) (combine total (car rest) here)) total)))))

;; Compares each argument with the next, even after one has failed, so that all types are checked.
(define (%csx-chain name is-numeric compare)
  (%csx-make-form name 2 compare
    (lambda (arguments here)
      (when is-numeric
        (when (null? arguments) (%csx-wrong-count name "1 or more" 0 here))
        (%csx-integer name (car arguments) here))
      (let next ((rest arguments) (answer 1))
        (if (and (pair? rest) (pair? (cdr rest)))
            (next (cdr rest) (if (null? (compare (car rest) (cadr rest) here)) '() answer))
            answer)))))

;;; Strings and types

(define (%csx-string? x)
  (or (string? x) (bytevector? x)))

(define (%csx-type x here)
  (cond ((pair? x) 'pair)
        ((null? x) 'nil)
        ((number? x) 'int)
        ((symbol? x) 'symbol)
        ((%csx-string? x) 'str)
        ((%csx-lambda? x) 'lambda)
        ((%csx-macro? x) 'macro)
        ((or (%csx-form? x) (procedure? x)) 'embedded_form)
        (else 'foreign)))

(define (%csx-len x here)
  (cond ((%csx-string? x) (%csx-string-length x))
        ((list? x) (length x))
        (else (%csx-wrong-type 'len "a string or a proper list" x here))))

(define (%csx-str arguments here)
  (let ((only (and (pair? arguments) (null? (cdr arguments)) (car arguments))))
    (or (if (symbol? only) (%csx-symbol-name only) (%csx-string (if (list? only) only arguments)))
        (%csx-wrong-type 'str "a symbol, or integers whose low bytes are not zero"
                         (or only arguments) here))))

(define (%csx-write-char byte here)
  (unless (and (exact-integer? byte) (>= byte 0) (<= byte 255))
    (%csx-wrong-type 'write-char "an integer from 0 to 255" byte here))
  (write-u8 byte)
  1)
