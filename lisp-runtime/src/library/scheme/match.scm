;;; Pattern matching. `docs/match.md` describes the patterns.
;;;
;;; The helper macros pass continuations. `bound` is `((single ...) listed ...)`: the variables that
;;; have been bound so far, first those outside any ellipsis and then those under one.
;;; `succeed` is an unfinished macro use, which gets the final `bound` as its last operand; it is
;;; expanded once. `fail` is an expression that may be copied, so it is always a short call.
;;; Patterns may contain `...`, so the macros that take them apart use `:::` for their own ellipsis.

;; `(match value (pattern body ...) ...)` evaluates the body of the first pattern that fits `value`,
;; with its variables bound. `(pattern (=> next) body ...)` can go on with `(next)`.
(define-syntax match
  (syntax-rules ()
    ((_ expression clause ...) (let ((value expression)) (%match-clauses match value clause ...)))))

;; `(match-lambda clause ...)` is a procedure that matches its one argument.
(define-syntax match-lambda
  (syntax-rules ()
    ((_ clause ...) (lambda (value) (%match-clauses match-lambda value clause ...)))))

;; `(match-lambda* clause ...)` is a procedure that matches the list of its arguments.
(define-syntax match-lambda*
  (syntax-rules ()
    ((_ clause ...) (lambda arguments (%match-clauses match-lambda* arguments clause ...)))))

;; `(match-let [name] ((pattern expression) ...) body ...)` is `let` with patterns for variables.
(define-syntax match-let
  (syntax-rules ()
    ((_ ((pattern expression) ...) first rest ...)
     (%match-let (let) () ((pattern expression) ...) (first rest ...)))
    ((_ name ((pattern expression) ...) first rest ...)
     (%match-let (let name) () ((pattern expression) ...) (first rest ...)))))

;; `(match-let* ((pattern expression) ...) body ...)` is `let*` with patterns for variables.
(define-syntax match-let*
  (syntax-rules ()
    ((_ () first rest ...) (let () first rest ...))
    ((_ ((pattern expression) binding ...) first rest ...)
     (let ((value expression))
       (%match-clauses match-let* value (pattern (match-let* (binding ...) first rest ...)))))))

;; Gives each expression a variable, and then matches them all.
(define-syntax %match-let
  (syntax-rules ()
    ((_ head (done ...) ((pattern expression) . bindings) body)
     (%match-let head (done ... (value pattern expression)) bindings body))
    ((_ (head ...) ((value pattern expression) ...) () body)
     (head ... ((value expression) ...) (%match-bindings ((value pattern) ...) body (()))))))

(define-syntax %match-bindings
  (syntax-rules ()
    ((_ () body bound) (let () . body))
    ((_ ((value pattern) . bindings) body bound)
     (%match value pattern (%match-bindings bindings body) (%no-match 'match-let value) bound))))

(define (%no-match who value)
  (%invalid who "no pattern matches" value))

(define-syntax %match-clauses
  (syntax-rules (=>)
    ((_ who value) (%no-match 'who value))
    ((_ who value (pattern (=> name) first . rest) . clauses)
     (let ((next (lambda () (%match-clauses who value . clauses))))
       (%match value pattern (%match-then (let ((name next)) first . rest)) (next) (()))))
    ((_ who value (pattern first . rest))
     (%match value pattern (%match-then (let () first . rest)) (%no-match 'who value) (())))
    ((_ who value (pattern first . rest) . clauses)
     (let ((next (lambda () (%match-clauses who value . clauses))))
       (%match value pattern (%match-then (let () first . rest)) (next) (()))))
    ((_ who value clause . clauses)
     (syntax-error "match: a clause needs a pattern and a body" clause))))

;; The continuation that is an expression, whatever has been bound.
(define-syntax %match-then
  (syntax-rules ()
    ((_ expression bound) expression)))

;; Matches the variable `value` against one pattern.
(define-syntax %match
  (syntax-rules ::: (_ ... ___ ..1 quote quasiquote ? = $ @ and or not %match-splice)
    ((self value _ (succeed :::) fail bound) (succeed ::: bound))
    ((self value () (succeed :::) fail bound) (if (null? value) (succeed ::: bound) fail))
    ((self value (quote datum) (succeed :::) fail bound)
     (if (%match-datum? value datum) (succeed ::: bound) fail))
    ((self value (quasiquote template) . state) (%match-quasi value template () . state))
    ((self value (and pattern :::) . state) (%match-each ((value pattern) :::) . state))
    ((self value (or pattern :::) succeed fail ((single :::) . listed))
     (%match-variables (pattern :::) (single ::: . listed) ()
                       (%match-or value (pattern :::) succeed fail ((single :::) . listed))))
    ((self value (not first rest :::) (succeed :::) fail bound)
     (let ((next (lambda () (succeed ::: bound))))
       (%match-any value (first rest :::) (%match-then fail) (next) bound)))
    ((self value (? test pattern :::) succeed fail bound)
     (if (test value) (%match-each ((value pattern) :::) succeed fail bound) fail))
    ((self value (= procedure pattern) . state)
     (%match-each (((procedure value) pattern)) . state))
    ((self value ($ type pattern :::) . state)
     (%match-fields value type 0 (pattern :::) () . state))
    ((self value (@ type (field pattern) :::) succeed fail bound)
     (let ((record-type type))
       (if (%match-record? value record-type 0)
           (%match-each (((%named-field value 'field) pattern) :::) succeed fail bound)
           fail)))
    ((self value (pattern ... . tail) . state) (%match-segment value pattern 0 tail . state))
    ((self value (pattern ___ . tail) . state) (%match-segment value pattern 0 tail . state))
    ((self value (pattern ..1 . tail) . state) (%match-segment value pattern 1 tail . state))
    ((self value (pattern %match-splice . tail) . state)
     (%match-segment value pattern splice tail . state))
    ((self value (head . tail) succeed fail bound)
     (if (pair? value)
         (let ((part (car value)))
           (%match part head (%match-each (((cdr value) tail)) succeed fail) fail bound))
         fail))
    ((self value #(pattern :::) . state) (%match-vector value 0 (pattern :::) () . state))
    ((self value ... . state) (syntax-error "match: an ellipsis must follow a pattern"))
    ((self value ___ . state) (syntax-error "match: an ellipsis must follow a pattern"))
    ((self value ..1 . state) (syntax-error "match: an ellipsis must follow a pattern"))
    ((self value atom (succeed :::) fail ((single :::) . listed))
     (%if-new-variable atom (single ::: . listed)
                       (let ((atom value)) (succeed ::: ((atom single :::) . listed)))
                       (if (equal? value atom) (succeed ::: ((single :::) . listed)) fail)))))

;; Chooses `yes` if `atom` is an identifier that is not in `known`. Only then is it a pattern
;; variable of the inner macro, and so matches `(probe)`.
(define-syntax %if-new-variable
  (syntax-rules ()
    ((_ atom known yes no)
     (let-syntax ((choose (syntax-rules dots known
                            ((self atom first second) first)
                            ((self other first second) second))))
       (choose (probe) yes no)))))

;; `equal?` to a quoted datum, or the quicker `eq?` for a symbol.
(define-syntax %match-datum?
  (syntax-rules ()
    ((_ value ()) (null? value))
    ((_ value (head . tail)) (equal? value '(head . tail)))
    ((_ value #(item ...)) (equal? value '#(item ...)))
    ((_ value atom) (%if-new-variable atom () (eq? value 'atom) (equal? value 'atom)))))

;; Matches the value of each expression against its pattern, in order.
(define-syntax %match-each
  (syntax-rules ()
    ((self () (succeed ...) fail bound) (succeed ... bound))
    ((self ((expression pattern)) . state) (let ((part expression)) (%match part pattern . state)))
    ((self ((expression pattern) . parts) succeed fail bound)
     (let ((part expression)) (%match part pattern (%match-each parts succeed fail) fail bound)))))

;;; Alternatives

;; All alternatives end in one procedure of all their variables.
(define-syntax %match-or
  (syntax-rules ()
    ((_ value patterns (succeed ...) fail (singles . listed) ((variable temporary) ...))
     (let ((matched (lambda (variable ...) (succeed ... ((variable ... . singles) . listed))))
           (variable #f) ...)
       (%match-any value patterns (%match-then (matched variable ...)) fail (singles . listed))))))

;; Here `succeed` is short enough to copy.
(define-syntax %match-any
  (syntax-rules ()
    ((_ value () succeed fail bound) fail)
    ((_ value (pattern) . state) (%match value pattern . state))
    ((_ value (pattern . patterns) succeed fail bound)
     (let ((next (lambda () (%match-any value patterns succeed fail bound))))
       (%match value pattern succeed (next) bound)))))

;; Passes on the variables of some patterns that are not in `known`, each with a fresh name.
(define-syntax %match-variables
  (syntax-rules ::: (_ ... ___ ..1 quote quasiquote ? = $ @ and or not %match-splice)
    ((self () known found (continue :::)) (continue ::: found))
    ((self (_ . more) . state) (%match-variables more . state))
    ((self (() . more) . state) (%match-variables more . state))
    ((self (... . more) . state) (%match-variables more . state))
    ((self (___ . more) . state) (%match-variables more . state))
    ((self (..1 . more) . state) (%match-variables more . state))
    ((self (%match-splice . more) . state) (%match-variables more . state))
    ((self ((quote datum) . more) . state) (%match-variables more . state))
    ((self ((quasiquote template) . more) . state) (%match-unquoted (template) more . state))
    ((self ((and pattern :::) . more) . state) (%match-variables (pattern ::: . more) . state))
    ((self ((or pattern :::) . more) . state) (%match-variables (pattern ::: . more) . state))
    ((self ((not first rest :::) . more) . state) (%match-variables more . state))
    ((self ((? test pattern :::) . more) . state) (%match-variables (pattern ::: . more) . state))
    ((self ((= procedure pattern) . more) . state) (%match-variables (pattern . more) . state))
    ((self (($ type pattern :::) . more) . state) (%match-variables (pattern ::: . more) . state))
    ((self ((@ type (field pattern) :::) . more) . state)
     (%match-variables (pattern ::: . more) . state))
    ((self ((head . tail) . more) . state) (%match-variables (head tail . more) . state))
    ((self (#(pattern :::) . more) . state) (%match-variables (pattern ::: . more) . state))
    ((self (atom . more) known found continue)
     (%if-new-variable atom known
                       (%match-variables more (atom . known) ((atom temporary) . found) continue)
                       (%match-variables more known found continue)))))

;; Adds the patterns that are unquoted in some templates to `patterns`.
(define-syntax %match-unquoted
  (syntax-rules (unquote unquote-splicing)
    ((_ () patterns . state) (%match-variables patterns . state))
    ((_ ((unquote pattern) . more) patterns . state)
     (%match-unquoted more (pattern . patterns) . state))
    ((_ ((unquote-splicing pattern) . more) patterns . state)
     (%match-unquoted more (pattern . patterns) . state))
    ((_ ((head . tail) . more) . state) (%match-unquoted (head tail . more) . state))
    ((_ (#(item ...) . more) . state) (%match-unquoted (item ... . more) . state))
    ((_ (atom . more) . state) (%match-unquoted more . state))))

;;; Repetition

;; Matches as many elements as `tail` leaves over. `kind` is the fewest repetitions of `pattern`,
;; or `splice` if `pattern` stands for the list of them all.
(define-syntax %match-segment
  (syntax-rules (_ splice)
    ((self value pattern splice tail succeed fail bound)
     (let ((size (%pairs-before value (%match-length tail))))
       (if size
           (%match-each (((take value size) pattern) ((drop value size) tail)) succeed fail bound)
           fail)))
    ((self value _ 0 () (succeed ...) fail bound) (if (list? value) (succeed ... bound) fail))
    ((self value (part . parts) least tail succeed fail (singles . listed))
     (%match-variables ((part . parts)) singles ()
                       (%match-repeat value (part . parts) least tail succeed fail singles listed)))
    ((self value #(part ...) least tail . state)
     (%match-segment value (and #(part ...)) least tail . state))
    ;; A variable that takes all the rest needs no copy.
    ((self value atom 0 () (succeed ...) fail (singles . listed))
     (%if-new-variable
      atom singles
      (if (list? value)
          (%match value atom (%match-then (succeed ... (singles atom . listed))) fail
                  (singles . listed))
          fail)
      (%match-segment value (and atom) 0 () (succeed ...) fail (singles . listed))))
    ((self value atom least tail . state) (%match-segment value (and atom) least tail . state))))

;; A variable from under an earlier ellipsis is collected afresh, and the two lists are compared.
(define-syntax %match-repeat
  (syntax-rules ()
    ((_ value pattern least tail succeed fail singles listed ((variable collected) ...))
     (let ((size (%pairs-before value (%match-length tail))))
       (if (and size (<= least size))
           (let loop ((rest value) (size size) (collected '()) ...)
             (if (= size 0)
                 (%match-each
                  (((reverse collected) variable) ...)
                  (%match-then (%match rest tail succeed fail (singles variable ... . listed)))
                  fail
                  (singles . listed))
                 (let ((item (car rest)))
                   (%match item pattern
                           (%match-then (loop (cdr rest) (- size 1) (cons variable collected) ...))
                           fail
                           (singles)))))
           fail)))))

;; The number of elements that the patterns after an ellipsis take.
(define-syntax %match-length
  (syntax-rules ::: (... ___ ..1 quote quasiquote ? = and or not %match-splice)
    ((_ (quote datum)) 0)
    ((_ (quasiquote template)) 0)
    ((_ (and pattern :::)) 0)
    ((_ (or pattern :::)) 0)
    ((_ (not first rest :::)) 0)
    ((_ (? test pattern :::)) 0)
    ((_ (= procedure pattern)) 0)
    ((_ (... . tail)) (syntax-error "match: a list pattern can repeat only one part"))
    ((_ (___ . tail)) (%match-length (... . tail)))
    ((_ (..1 . tail)) (%match-length (... . tail)))
    ((_ (%match-splice . tail)) (%match-length (... . tail)))
    ((_ (head . tail)) (+ 1 (%match-length tail)))
    ((_ end) 0)))

;;; Quasi-patterns, vectors and records

;; Rewrites one level of a template as an ordinary pattern.
(define-syntax %match-quasi
  (syntax-rules ::: (... ___ ..1 unquote unquote-splicing)
    ((_ value () (done :::) . state) (%match value (done :::) . state))
    ((_ value (unquote pattern) () . state) (%match value pattern . state))
    ((_ value (unquote pattern) (done :::) . state) (%match value (done ::: and pattern) . state))
    ((_ value (unquote-splicing pattern) done . state)
     (syntax-error "match: `,@` must be an element of a list" pattern))
    ((_ value ((unquote-splicing pattern)) (done :::) . state)
     (%match value (done ::: ? list? pattern) . state))
    ((_ value ((unquote-splicing pattern) . rest) (done :::) . state)
     (%match-quasi value rest (done ::: (and pattern) %match-splice) . state))
    ((_ value (... . rest) (first done :::) . state)
     (%match-quasi value rest (first done ::: ...) . state))
    ((_ value (___ . rest) (first done :::) . state)
     (%match-quasi value rest (first done ::: ...) . state))
    ((_ value (..1 . rest) (first done :::) . state)
     (%match-quasi value rest (first done ::: ..1) . state))
    ((_ value ((unquote pattern) . rest) (done :::) . state)
     (%match-quasi value rest (done ::: pattern) . state))
    ((_ value (item . rest) (done :::) . state)
     (%match-quasi value rest (done ::: (quasiquote item)) . state))
    ((_ value #(item :::) () . state)
     (%match value (? vector? (= vector->list (quasiquote (item :::)))) . state))
    ((_ value #(item :::) (done :::) . state)
     (%match value (done ::: quasiquote #(item :::)) . state))
    ((_ value atom (done :::) . state) (%match value (done ::: quote atom) . state))))

;; Reads the elements in place, unless an ellipsis makes it match them as a list.
(define-syntax %match-vector
  (syntax-rules ::: (... ___ ..1)
    ((_ value size () parts succeed fail bound)
     (if (and (vector? value) (= (vector-length value) size))
         (%match-each parts succeed fail bound)
         fail))
    ((_ value index (... . rest) ((expression pattern) :::) . state)
     (%match value (? vector? (= vector->list (pattern ::: ... . rest))) . state))
    ((_ value index (___ . rest) . state) (%match-vector value index (... . rest) . state))
    ((_ value index (..1 . rest) ((expression pattern) :::) . state)
     (%match value (? vector? (= vector->list (pattern ::: ..1 . rest))) . state))
    ((_ value index (pattern . rest) (part :::) . state)
     (%match-vector value (+ index 1) rest (part ::: ((vector-ref value index) pattern)) . state))))

(define-syntax %match-fields
  (syntax-rules ()
    ((_ value type size () parts succeed fail bound)
     (if (%match-record? value type size) (%match-each parts succeed fail bound) fail))
    ((_ value type index (pattern . rest) (part ...) . state)
     (%match-fields value type (+ index 1) rest (part ... ((%record-field value index) pattern))
                    . state))))

(define (%named-field record name)
  (%record-field record
                 (or (%record-field-index record name) (%invalid 'match "no such field" name))))

;; Says why `%match-record?` failed.
(define (%refuse-record-pattern value type size)
  (if (or (%record-type? type) (symbol? type))
      (%invalid 'match "the pattern has more fields than the record type" type)
      (%wrong-type 'match "a record type" type)))
