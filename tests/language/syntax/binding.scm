(let ((x 1)) (let ((x 2) (y x)) (list x y))) ; expect: (2 1)
(let* ((x 1) (x (+ x 1))) x) ; expect: 2
(letrec ((even? (lambda (n) (or (= n 0) (odd? (- n 1)))))
         (odd? (lambda (n) (and (> n 0) (even? (- n 1))))))
  (list (even? 10) (odd? 10))) ; expect: (#t #f)
(letrec* ((a 1) (f (lambda () (+ a b))) (b 2)) (f)) ; expect: 3
(letrec ((a b) (b 1)) a) ; expect error: `b` is used before its definition
(let () (define (f) b) (define a (f)) (define b 1) a) ; expect error: `b` is used before
(let () (define a 1) (display a) (define b (+ a 1)) (display b)) ; expect output: 12
(let-values (((a b . c) (values 1 2 3 4)) (all (values 5))) (list a b c all)) ; expect: (1 2 (3 4) (5))
(let ((a 1)) (let*-values (((a b) (values 2 a)) ((c) (values a))) (list a b c))) ; expect: (2 1 2)
(let-values (((a b) (values 1 2 3))) a) ; expect error: expected 2 values, got 3
(define-values (p q . r) (values 1 2 3))
(list p q r) ; expect: (1 2 (3))
(let () (define-values all (values 1 2)) (define-values () (values)) all) ; expect: (1 2)
(do ((i 0 (+ i 1)) (items '() (cons i items)) (fixed 'x)) ((= i 3) (cons fixed items))) ; expect: (x 2 1 0)
(let ((loop 5)) (let loop ((n loop)) (if (procedure? n) 'wrong n))) ; expect: 5
(define ((adder a) b) (+ a b))
((adder 1) 2) ; expect: 3
(define pick (case-lambda (() 'none) ((a) a) ((a . more) more)))
(list (pick) (pick 1) (pick 1 2)) ; expect: (none 1 (2))
(let ((n 5)) ((case-lambda ((a) (+ a n)) ((a b) n)) 1)) ; expect: 6
((case-lambda ((a) 1) ((a b c) 3)) 1 2) ; expect error: expected 1 or 3 arguments, got 2
