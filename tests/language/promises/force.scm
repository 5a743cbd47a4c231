;; A promise is evaluated once, and only when forced.
(define p (delay (begin (display "once") 7)))
(begin (display "before ") (force p) (force p)) ; expect output: before once
(list (force p) (promise? p) (promise? 7) (force 7)) ; expect: (7 #t #f 7)
(list (force (make-promise 1)) (eq? (make-promise p) p) (eq? (force (delay p)) p))
; expect: (1 #t #t)
(list (force (delay-force p)) (force (delay-force 3))) ; expect: (7 3)
(define tries 0)
(define shaky (delay (begin (set! tries (+ tries 1)) (if (= tries 1) (error "not yet") tries))))
(force shaky) ; expect error: not yet
(list (force shaky) (force shaky)) ; expect: (2 2)
