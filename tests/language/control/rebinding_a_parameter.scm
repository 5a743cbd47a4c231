;; A new binding replaces the old one only inside its own extent.
(define-values (a b c) (values (make-parameter 0) (make-parameter 0) (make-parameter 0)))
(define (all) (list (a) (b) (c)))
(parameterize ((a 1) (b 1) (c 1))
  (list (parameterize ((a 2)) (all)) (parameterize ((c 2) (b 2)) (all)) (all)))
; expect: ((2 1 1) (1 2 2) (1 1 1))
