;; An update may itself change the table.
(define t (make-equal-hash-table))
(hash-table-update!/default t 'a - 1)
(hash-table-update!/default t 'a list 1)
(hash-table-update! t 'b list (lambda () 2))
(hash-table-update! t 'b car)
(hash-table->alist t) ; expect: ((a -1) (b . 2))
(hash-table-update! t 'c list) ; expect error: hash-table-update!: no such key: c
(hash-table-update!/default t 'c (list) 0)
; expect error: hash-table-update!/default: expected a procedure, got ()
(hash-table-update! t 'b (lambda (old) (hash-table-clear! t) (hash-table-set! t 'z 0) (+ old 1)))
(hash-table->alist t) ; expect: ((z . 0) (b . 3))
