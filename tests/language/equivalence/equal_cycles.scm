;; Circular data is equal if it unfolds to the same tree.
(equal? (circular-list 1 2) (circular-list 1 2 1 2 1 2)) ; expect: #t
(equal? (circular-list 1 2) (cons 1 (circular-list 2 1))) ; expect: #t
(equal? (circular-list 1 2) (circular-list 1 2 1)) ; expect: #f
(equal? (circular-list 1) (make-list 3000 1)) ; expect: #f
(define (knot label)
  (let ((v (vector #f #f label)))
    (vector-set! v 0 v)
    (vector-set! v 1 (cons v v))
    v))
(list (equal? (knot 'a) (knot 'a)) (equal? (knot 'a) (knot 'b))) ; expect: (#t #f)
