(defmacro if-let (test then else) `(let ((it ,test)) (if it ,then ,else)))
(if-let (assq 'b '((b . 2))) (cdr it) 'none) ; expect: 2
(define (doubled forms) (append forms forms))
(defmacro twice (&body forms) `(begin ,@(doubled forms)))
(twice (display "a")) ; expect output: aa
(defmacro for ((name count) . body) `(do ((,name 0 (+ ,name 1))) ((= ,name ,count)) ,@body))
(for (i 3) (display i)) ; expect output: 012
(define-macro (swap! a b) (let ((t (gensym))) `(let ((,t ,a)) (set! ,a ,b) (set! ,b ,t))))
(let ((t 1) (u 2)) (swap! t u) (list t u)) ; expect: (2 1)
(swap! 1) ; expect error: swap!: expected 2 arguments, got 1

;; Names that a hygienic macro passes through a defmacro stay hygienic, and still compare by `eq?`.
(defmacro bind-one (name value body) `(let ((,name ,value)) ,body))
(define-syntax plus-ten (syntax-rules () ((_ e) (bind-one tmp 10 (+ tmp e)))))
(let ((tmp 1)) (plus-ten tmp)) ; expect: 11
(defmacro else? (x) (eq? x 'else))
(define-syntax pass-else (syntax-rules () ((_) (else? else))))
(pass-else) ; expect: #t

(let () (defmacro local () 5) (local)) ; expect: 5
(let ((n 1)) (defmacro local () n) (local)) ; expect error: has no value yet
(macroexpand-1 '(twice 1)) ; expect: (begin 1 1)
(macroexpand '(+ 1 2)) ; expect: (+ 1 2)
