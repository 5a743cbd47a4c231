;;; The names from R7RS and SRFI 69 that the programs use, in terms of Steel's own. Its tables
;;; are persistent, so a mutable one is a box.

(define-syntax define-record-type
  (syntax-rules ()
    ((_ type (constructor argument ...) predicate field ...)
     (begin
       (define (constructor argument ...) (vector argument ...))
       (define-fields 0 field ...)))))

(define-syntax define-fields
  (syntax-rules ()
    ((_ index) (begin))
    ((_ index (field accessor) rest ...)
     (begin
       (define (accessor record) (vector-ref record index))
       (define-fields (+ index 1) rest ...)))
    ((_ index (field accessor modifier) rest ...)
     (begin
       (define (modifier record value) (vector-set! record index value))
       (define-fields index (field accessor) rest ...)))))

(define (make-hash-table same?) (box (hash)))
(define (hash-table-set! table key value) (set-box! table (hash-insert (unbox table) key value)))
(define (hash-table-delete! table key) (set-box! table (hash-remove (unbox table) key)))
(define (hash-table-ref/default table key default) (or (hash-try-get (unbox table) key) default))
(define (hash-table-fold table combine initial)
  (foldl (lambda (key total) (combine key (hash-ref (unbox table) key) total))
         initial
         (hash-keys->list (unbox table))))
