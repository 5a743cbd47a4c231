;; Operations on all entries keep the order of insertion.
(define t (alist->hash-table '((a . 1) (b . 2) (a . 3)) eq?))
(hash-table-fold t cons* '()) ; expect: (b 2 a 1)
(define copy (hash-table-copy t))
(hash-table->alist (hash-table-merge! copy (alist->hash-table '((c . 4) (a . 5)))))
; expect: ((a . 5) (b . 2) (c . 4))
(hash-table->alist t) ; expect: ((a . 1) (b . 2))
(eq? (hash-table-equivalence-function copy) eq?) ; expect: #t
(eq? (hash-table-hash-function (make-hash-table)) hash) ; expect: #t
(hash-table-walk copy (lambda (key value) (hash-table-clear! copy) (hash-table-set! copy value key) (display key)))
; expect output: abc
(hash-table-for-each (lambda (key value) (display (list key value))) copy) ; expect output: (4 c)
(alist->hash-table (list 1)) ; expect error: alist->hash-table: expected a pair, got 1
(hash-table-walk (list) list) ; expect error: hash-table-walk: expected a hash table, got ()
