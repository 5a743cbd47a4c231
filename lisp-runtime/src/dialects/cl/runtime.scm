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

;; All the values of a form that returned `first`. `noted` is the latest list that `values` made.
(define (%cl-all-values first noted)
  (if (and noted (eq? first (if (pair? noted) (car noted) '())))
      noted
      (list first)))

;; The same predicate, answering `nil` for false.
(define (%cl-predicate test)
  (case-lambda
    ((a) (or (test a) '()))
    ((a b) (or (test a b) '()))
    (all (or (apply test all) '()))))
