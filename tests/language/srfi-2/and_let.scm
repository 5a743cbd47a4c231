;; `and-let*` stops at the first false clause.
(list (and-let* ()) (and-let* () 1 2) (and-let* ((x 3))) (and-let* (((+ 1 1)))))
; expect: (#t 2 3 2)
(define (half n) (and-let* (n ((even? n)) (h (/ n 2)) (h (list h))) (define result h) result))
(map half '(#f 3 4)) ; expect: (#f #f (2))
(let ((x 5)) (and-let* ((y x) y))) ; expect: 5
(and-let* ((x #f) ((error "not reached"))) 1) ; expect: #f
