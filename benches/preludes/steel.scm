;;; The names from R7RS that the programs use, in terms of Steel's own.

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
