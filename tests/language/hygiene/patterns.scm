(define-syntax flatten (syntax-rules () ((_ (a ...) ...) '(a ... ...))))
(flatten (1 2) () (3)) ; expect: (1 2 3)
(define-syntax distribute (syntax-rules () ((_ (k v ...) ...) '((k v) ... ...))))
(distribute (a 1 2) (b 3)) ; expect: ((a 1) (a 2) (b 3))
(define-syntax product (syntax-rules () ((_ (a ...) (b ...)) '((a b ...) ...))))
(product (1 2) (x y z)) ; expect: ((1 x y z) (2 x y z))
(define-syntax with-all (syntax-rules () ((_ (k v ...) ...) '((v ... k ...) ...))))
(with-all (a 1) (b 2 3)) ; expect: ((1 a b) (2 3 a b))
(define-syntax ends (syntax-rules () ((_ first middle ... last . tail) '(first last tail))))
(ends 1 2 3 4 . 5) ; expect: (1 4 5)
(ends 1 2) ; expect: (1 2 ())
(ends 1) ; expect error: no rule of the macro `ends` matches
(define-syntax items (syntax-rules () ((_ #(a ...) _) '(a ...))))
(items #(1 2) ignored) ; expect: (1 2)
(define-syntax escaped (syntax-rules () ((_ a) '(a (... ...) (... (a ...))))))
(escaped 1) ; expect: (1 ... (1 ...))
(define-syntax custom (syntax-rules ::: () ((_ a :::) '(a ::: ...))))
(custom 1 2) ; expect: (1 2 ...)
(define-syntax arrow (syntax-rules (to) ((_ a to b) 'literal) ((_ a b c) 'other)))
(list (arrow 1 to 2) (let ((to 0)) (arrow 1 to 2))) ; expect: (literal other)
(define-syntax zip (syntax-rules () ((_ (a ...) (b ...)) '((a b) ...))))
(zip (1 2) (3)) ; expect error: differ in length
(define-syntax bad (syntax-rules () ((_ a ...) a))) ; expect error: needs as many ellipses
(define-syntax bad (syntax-rules () ((_ a a) a))) ; expect error: appears twice
(define-syntax bad (syntax-rules () ((_ ... a) a))) ; expect error: follows no pattern
(define-syntax strict (syntax-rules () ((_ a) (syntax-error "not allowed:" a))))
(strict (1 2)) ; expect error: not allowed: (1 2)
