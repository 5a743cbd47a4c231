;;; The names from R7RS and SRFI 69 that the programs use. The tables are Guile's built-in ones,
;;; which are faster than its SRFI 69.

(use-modules (srfi srfi-9))

(define exact inexact->exact)
(define (make-hash-table same?) ((@ (guile) make-hash-table)))
(define hash-table-set! hash-set!)
(define hash-table-ref/default hash-ref)
(define hash-table-delete! hash-remove!)
(define (hash-table-fold table combine initial) (hash-fold combine initial table))
