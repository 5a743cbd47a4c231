;; Keys that are known by their address are found after a collection has moved them.
(define-record-type token (make-token) token?)
(define (survives? table make-key copy)
  (let ((keys (list-tabulate 30 (lambda (i) (let ((key (make-key))) (hash-table-set! table key i) key)))))
    (let ((twin (hash-table-copy table)))
      (hash-table-delete! table (car keys))
      (gc)
      (for-each (lambda (i) (hash-table-set! table i i)) (iota 40))
      (and (equal? (map (lambda (key) (hash-table-ref/default table (copy key) #f)) keys) (cons #f (iota 29 1)))
           (equal? (map (lambda (key) (hash-table-ref twin (copy key))) keys) (iota 30))))))
(survives? (make-eq-hash-table) (lambda () (list 1)) values) ; expect: #t
(survives? (make-eqv-hash-table) (lambda () (string #\a)) values) ; expect: #t
(survives? (make-hash-table) (lambda () (list 1 (make-token))) list-copy) ; expect: #t
(survives? (make-hash-table (lambda (a b) (eq? a b)) hash-by-identity) make-token values)
; expect: #t
