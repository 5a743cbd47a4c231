;;; What translated `cl` code needs of continuations and the dynamic environment.

;; A block that is left from inside a closure. `body` gets the procedure that leaves it.
(define (%cl-block body)
  (%call/cc
   (lambda (leave)
     (let ((is-open #t))
       (dynamic-wind
        (lambda () (set! is-open #t))
        (lambda ()
          (body (lambda (value)
                  (if is-open (leave value) (error "cannot jump to a block or tag that has been left")))))
        (lambda () (set! is-open #f)))))))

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
     (parameterize ((%cl-catchers (cons (cons tag leave) (%cl-catchers))))
       (body)))))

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

;; The property list of each symbol that has one.
(define %cl-properties (make-hash-table eq?))
