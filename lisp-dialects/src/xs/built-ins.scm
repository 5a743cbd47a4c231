;;; The functions of LispXS. The last argument of each is the trace of its call.

(define-syntax %xs-truth
  (syntax-rules () ((_ test) (if test 'T '()))))

(define %xs-functions
  (list (%xs-unary 'not (lambda (x here) (%xs-truth (null? x))))
        (%xs-unary 'symbol? (lambda (x here) (%xs-truth (symbol? x))))
        (%xs-unary 'number? (lambda (x here) (%xs-truth (number? x))))
        (%xs-unary 'pair? (lambda (x here) (%xs-truth (pair? x))))
        (%xs-unary 'car (lambda (p here) (if (pair? p) (car p) (%xs-wrong-type 'car "a pair" p here))))
        (%xs-unary 'cdr (lambda (p here) (if (pair? p) (cdr p) (%xs-wrong-type 'cdr "a pair" p here))))
        (%xs-make-built-in 'cons 2
          (lambda (x rest here)
            (if (or (pair? rest) (null? rest)) (cons x rest) (%xs-wrong-type 'cons "a list" rest here)))
          #f)
        (%xs-make-built-in '= 2
          (lambda (a b here) (%xs-truth (if (number? a) (and (number? b) (= a b)) (%xs-equal? a b))))
          %xs-all-equal)
        (%xs-make-built-in '< 2
          (lambda (a b here)
            (if (and (number? a) (number? b)) (%xs-truth (< a b)) (%xs-not-numbers '< a b here)))
          #f)
        (%xs-make-built-in '> 2
          (lambda (a b here)
            (if (and (number? a) (number? b)) (%xs-truth (> a b)) (%xs-not-numbers '> a b here)))
          #f)
        (%xs-make-built-in '+ 2 (lambda (a b here) (or (%xs-add a b) (%xs-sum (list a b) here))) %xs-sum)
        (%xs-make-built-in '- 2 %xs-minus %xs-difference)
        (%xs-make-built-in '* 2 %xs-times (lambda (numbers here) (%xs-fold '* %xs-times 1 numbers here)))
        (%xs-make-built-in '/ 2 %xs-over
          (lambda (numbers here)
            (if (null? numbers)
                (%xs-wrong-count '/ '(1 . #f) 0 here)
                (%xs-fold '/ %xs-over 1 numbers here))))
        (%xs-unary 'len (lambda (s here) (string-length (symbol->string (%xs-symbol 'len s here)))))
        (%xs-unary 'symbol->number
          (lambda (s here)
            (or (%xs-parse-number (%xs-symbol 'symbol->number s here))
                (%xs-wrong-type 'symbol->number "a symbol that spells a number" s here))))
        (%xs-unary 'number->symbol
          (lambda (n here)
            (string->symbol (utf8->string (%xs-print (%xs-number 'number->symbol n here))))))
        (%xs-make-built-in 'throw -1 #f %xs-throw)
        (%xs-unary 'write (lambda (x here) (write-bytevector (%xs-print x)) x))
        (%xs-make-built-in 'read -1 #f %xs-read)
        (%xs-unary 'load
          (lambda (path here) (%xs-forms 'load (%xs-load (%xs-symbol 'load path here)) here)))))

(define (%xs-unary name procedure)
  (%xs-make-built-in name 1 procedure #f))

;;; Errors

(define (%xs-wrong-type who expected value here)
  (%dialect-fail 'type here (symbol->string who) ": expected " expected ", got " (%xs-show value)))

;; `expected` is a count, or a pair of the least and the most, which may be `#f`.
(define (%xs-wrong-count who expected count here)
  (%dialect-fail 'arity here (symbol->string who) ": expected "
                 (number->string (if (pair? expected) (car expected) expected))
                 (cond ((not (pair? expected)) "")
                       ((cdr expected) (string-append " or " (number->string (cdr expected))))
                       (else " or more"))
                 (if (eq? expected 1) " argument" " arguments") ", got " (number->string count)))

(define (%xs-symbol who value here)
  (if (symbol? value) value (%xs-wrong-type who "a symbol" value here)))

(define (%xs-number who value here)
  (if (number? value) value (%xs-wrong-type who "a number" value here)))

(define (%xs-not-numbers who a b here)
  (%xs-wrong-type who "a number" (if (number? a) b a) here))

(define (%xs-throw arguments here)
  (unless (<= 1 (length arguments) 2)
    (%xs-wrong-count 'throw '(1 . 2) (length arguments) here))
  (let ((tag (symbol->string (%xs-symbol 'throw (car arguments) here))))
    (%dialect-note-trace here)
    (%dialect-raise %dialect-state 'raised (if (pair? (cdr arguments)) (cadr arguments) '()) tag)))

;;; Equality

(define (%xs-equal? a b)
  (cond ((pair? a) (and (pair? b) (%xs-equal? (car a) (car b)) (%xs-equal? (cdr a) (cdr b))))
        ((number? a) (and (number? b) (= a b)))
        ((eq? a b) (not (%xs-closure? a)))
        (else (and (vector? a) (%xs-marked? a) (%xs-marked? b)
                   (%xs-equal? (vector-ref a 1) (vector-ref b 1))))))

(define (%xs-all-equal values here)
  (when (< (length values) 2)
    (%xs-wrong-count '= '(2 . #f) (length values) here))
  (%xs-truth (every (lambda (x) (%xs-equal? (car values) x)) (cdr values))))

;;; Arithmetic, and symbols as text

;; Starts from the first number and not from `unit`, which would lose the sign of `-0`.
(define (%xs-fold who combine unit numbers here)
  (if (null? numbers)
      unit
      (let next ((total (%xs-number who (car numbers) here)) (rest (cdr numbers)))
        (if (pair? rest) (next (combine total (car rest) here) (cdr rest)) total))))

(define (%xs-plus a b here)
  (or (%xs-add a b) (%xs-not-numbers '+ a b here)))

(define (%xs-minus a b here)
  (or (%xs-subtract a b) (%xs-not-numbers '- a b here)))

(define (%xs-times a b here)
  (or (%xs-multiply a b) (%xs-not-numbers '* a b here)))

(define (%xs-over a b here)
  (let ((result (or (%xs-divide a b) (%xs-not-numbers '/ a b here))))
    (if (zero? b) (%dialect-fail 'division-by-zero here "/: zero division") result)))

(define (%xs-sum values here)
  (if (and (pair? values) (symbol? (car values)))
      (string->symbol
       (%apply string-append (%dialect-map (lambda (s) (symbol->string (%xs-symbol '+ s here))) values)))
      (%xs-fold '+ %xs-plus 0 values here)))

(define (%xs-difference values here)
  (let ((count (length values)))
    (cond ((= count 1) (%xs-multiply -1 (%xs-number '- (car values) here)))
          ((and (= count 3) (symbol? (car values)))
           (let ((name (symbol->string (car values)))
                 (from (%xs-number '- (cadr values) here))
                 (to (%xs-number '- (caddr values) here)))
             (unless (<= 0 from to (string-length name))
               (%dialect-fail 'type here "-: " (%xs-show from) " to " (%xs-show to)
                              " is no part of `" (%xs-show (car values)) "`"))
             (string->symbol (substring name (exact (truncate from)) (exact (truncate to))))))
          (else (%xs-fold '- %xs-minus 0 values here)))))

;;; Input

;; The forms in what `%xs-load` or `%xs-entry-forms` gave. Closures made from now on keep their places.
(define (%xs-forms who result here)
  (when (string? result)
    (%dialect-fail 'raised here (symbol->string who) ": " result))
  (when (eq? who 'load)
    (vector-set! %dialect-state 1 (cons (cdr result) (%dialect-places))))
  (car result))

(define (%xs-read arguments here)
  (unless (null? arguments)
    (%xs-wrong-count 'read 0 (length arguments) here))
  (let next ((entry #f))
    (let ((line (guard (failure ((error-object? failure) (%xs-forms 'read (%xs-tag failure) here)))
                  (read-line))))
      (cond ((string? line)
             (let ((entry (or entry (%xs-new-entry))))
               (if (%xs-add-line! entry line)
                   (next entry)
                   (%xs-forms 'read (%xs-entry-forms entry) here))))
            ((not entry) '())
            (else (%xs-forms 'read "the input ends inside a form" here))))))
