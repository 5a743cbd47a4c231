;;; The names from R7RS and SRFI 69 that the programs use, in terms of Chez Scheme's own.

(define-syntax define-record-type
  (lambda (form)
    (syntax-case form ()
      ((_ type (constructor argument ...) predicate (field accessor . modifier) ...)
       (with-syntax (((clause ...)
                      (map (lambda (clause)
                             (syntax-case clause ()
                               ((field accessor) #'(immutable field accessor))
                               ((field accessor modifier) #'(mutable field accessor modifier))))
                           #'((field accessor . modifier) ...))))
         #'(r6rs:define-record-type (type constructor predicate)
             (nongenerative)
             (sealed #t)
             (fields clause ...)))))))

(define (make-hash-table same?)
  (if (eq? same? eqv?) (make-eqv-hashtable) (make-hashtable equal-hash same?)))

(alias hash-table-set! hashtable-set!)
(alias hash-table-ref/default hashtable-ref)
(alias hash-table-delete! hashtable-delete!)

(define (hash-table-fold table combine initial)
  (let-values (((keys entries) (hashtable-entries table)))
    (do ((i 0 (+ i 1))
         (total initial (combine (vector-ref keys i) (vector-ref entries i) total)))
        ((= i (vector-length keys)) total))))
