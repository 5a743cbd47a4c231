;; heavy
;; Depth takes no native stack, and sharing does not multiply the work.
(define (grow times step seed)
  (if (= times 0) seed (grow (- times 1) step (step seed))))
(equal? (grow 1000000 list 'a) (grow 1000000 list 'a)) ; expect: #t
(equal? (grow 200000 vector 'a) (grow 200000 vector 'b)) ; expect: #f
(define (double x) (cons x x))
(equal? (grow 200 double "a") (grow 200 double (string #\a))) ; expect: #t
(equal? (cons (grow 200 double 1) 1) (cons (grow 200 double 1) 2)) ; expect: #f
(equal? (make-vector 100000 (make-string 1000000 #\a)) (make-vector 100000 (make-string 1000000 #\a)))
; expect: #t
(equal? (apply circular-list (make-list 10007 0)) (apply circular-list (make-list 10009 0)))
; expect: #t
