;; heavy
;; At every length, equal elements keep their order.
(define (stable? size)
  (let ((items (list-tabulate size (lambda (i) (cons (modulo (* i i 7) 11) i)))))
    (equal? (sort items (lambda (a b) (< (car a) (car b))))
            (append-map (lambda (key) (filter (lambda (item) (= (car item) key)) items)) (iota 11)))))
(remove stable? (cons 5000 (iota 70))) ; expect: ()
