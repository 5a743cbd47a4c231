;; Native code calls procedures that are too large to inline and have not been compiled yet.
(define-syntax padded
  (syntax-rules ()
    ((_ x result)
     (case x ((a b c d e f g h i j) 1) ((k l m n o p q r s t) 2) ((u v w x1 y z) 3) ((aa bb cc dd ee ff gg hh ii jj) 4)
       ((kk ll mm nn oo pp qq rr ss tt) 5) (else result)))))
(define (with-rest x . rest) (padded x (cons x rest)))
(define (with-many a1 a2 a3 a4 a5 a6 a7) (padded a1 (list a1 a6 a7)))
(define (caller) (list (with-rest 1 2 3) (with-rest 1) (with-many 1 2 3 4 5 6 7)))
(caller) ; expect: ((1 2 3) (1) (1 6 7))
