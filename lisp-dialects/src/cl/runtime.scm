;;; What translated `cl` code needs of continuations and the dynamic environment.

;; The continuations of the blocks that have not been left. A `dynamic-wind` for each block would
;; keep its exit out of native code.
(define %cl-blocks (make-parameter '()))

;; `bindings` with a new value for `parameter`. Recursion does not make the list longer.
(define (%cl-rebind parameter value bindings)
  (cons (cons parameter value)
        (if (and (pair? bindings) (eq? (caar bindings) parameter)) (cdr bindings) bindings)))

;; Calls `body` with `argument`, while `item` is at the front of the list in `parameter`.
(define (%cl-with-pushed parameter item body argument)
  (let ((outside (%parameters)))
    (%set-parameters! (%cl-rebind parameter (cons item (parameter)) outside))
    (let ((value (body argument)))
      (%set-parameters! outside)
      value)))

;; A block that is left from inside a closure. `body` gets the procedure that leaves it.
(define (%cl-block body)
  (%call/cc
   (lambda (leave)
     (%cl-with-pushed %cl-blocks leave body
                      (lambda (value)
                        (if (memq leave (%cl-blocks))
                            (leave value)
                            (error "cannot jump to a block or tag that has been left")))))))

;; A `tagbody` with a `go` inside a closure. `make` gets a procedure that jumps for each of the
;; `count` tags, and gives a vector of the thunks before, between and after the tags.
(define (%cl-tagbody count make)
  (let* ((jump #f)
         (parts (apply make (map (lambda (index) (lambda () (jump index))) (iota count 1)))))
    (let run ((index 0))
      (if (> index count)
          '()
          (run (%cl-block (lambda (leave)
                            (set! jump leave)
                            ((vector-ref parts index))
                            (+ index 1))))))))

;; Calls `body` while the dynamic variable in `cell` has `value`.
(define (%cl-bind cell value body)
  (dynamic-wind (lambda () (%cl-bind! cell value)) body %cl-unbind!))

;; An association list from the tags of `catch` to the procedures that leave them.
(define %cl-catchers (make-parameter '()))

(define (%cl-catch tag body)
  (%call/cc
   (lambda (leave)
     (%cl-with-pushed %cl-catchers (cons tag leave) (lambda (body) (body)) body))))

;; Calls `body`. For what that raises, `select` gives `()` or a thunk to call in its place.
(define (%cl-handle body select)
  ((%call/cc
    (lambda (leave)
      (let ((value (with-exception-handler
                    (lambda (raised)
                      (let ((clause (select raised)))
                        (if (null? clause) (%pass-on raised) (leave clause))))
                    body)))
        (lambda () value))))))

;; All the values of a form, from the three parts that `translate/values.rs` keeps.
(define (%cl-all-values first second more)
  (cond ((not more) (list first))
        ((eq? more #t) '())
        (else (cons first (cons second (list-copy more))))))

;; Stands for the function `name` of the library, until `load` has translated that.
(define (%cl-stub load name)
  (lambda arguments (%apply (load name) arguments)))

;; The property list of each interned symbol that has one.
(define %cl-properties (make-hash-table eq?))
