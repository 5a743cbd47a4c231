(define-record-type <point> (make-point x y) point? (x point-x set-point-x!) (y point-y))
(define p (make-point 1 2))
(set-point-x! p 10)
(list (point-x p) (point-y p) (point? p) (point? 5) (vector? p) (procedure? p)) ; expect: (10 2 #t #f #f #f)
(map point-y (map make-point '(1 2) '(3 4))) ; expect: (3 4)
(point-x (cons 1 2)) ; expect error: point-x: expected a record of type point, got (1 . 2)
(make-point 1) ; expect error: make-point: expected 2 arguments, got 1

(define-record-type node (node right left) node? (left left) (right right) (mark mark set-mark!))
(let ((n (node 1 2))) (set-mark! n 'seen) (list (left n) (right n) (mark n))) ; expect: (2 1 seen)
(left p) ; expect error: left: expected a record of type node

;; Each evaluation makes a new type.
(define (new-type) (define-record-type t (make) is?) (cons (make) is?))
(let ((a (new-type)) (b (new-type))) (list ((cdr a) (car a)) ((cdr a) (car b)))) ; expect: (#t #f)

(define-record-type t (make nope) t? (a get)) ; expect error: `nope` is not a field
(define-record-type t (make) t? (a get) (a get-again)) ; expect error: named twice
