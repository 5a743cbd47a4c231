;; A table tells keys apart as its equivalence does.
(define (distinct keys . options)
  (hash-table-size (apply alist->hash-table (map list keys) options)))
(define keys (list 1 1.0 (expt 2 70) (expt 2 70) (string #\a) (string #\a) 'a 'a))
(map (lambda (same) (distinct keys same)) (list eq? eqv? equal?)) ; expect: (7 6 5)
(distinct (list 1 1.0 1.0+0.0i 0 -0.0 1/2 0.5 1/3 (expt 2 70) (expt 2.0 70) (+ (expt 2 70) 1) 1+2i 1.0+2.0i) =)
; expect: 7
(distinct '("a" "A" "a" "") string=? string-hash) ; expect: 3
(list (distinct '("Straße" "STRASSE" "b") string-ci=?) (distinct '(#\a #\A) char-ci=?))
; expect: (2 1)
(hash-table-set! (make-string-hash-table) 'a 1)
; expect error: hash-table-set!: expected a string as the key, got a
(hash-table-ref (make-hash-table =) 'a)
; expect error: hash-table-ref: expected a number as the key, got a
(make-hash-table 'equal) ; expect error: make-hash-table: expected a procedure, got equal
