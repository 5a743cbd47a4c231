;; A source repeats itself from the same state, and only then.
(define (draw source) ((random-source-make-integers source) (expt 2 100)))
(define (stream i j)
  (let ((source (make-random-source))) (random-source-pseudo-randomize! source i j) (draw source)))
(map random-source? (list default-random-source (make-random-source) 5)) ; expect: (#t #t #f)
(= (draw (make-random-source)) (draw (make-random-source))) ; expect: #t
(= (random-integer (expt 2 100)) (draw (make-random-source))) ; expect: #t
(define state (random-source-state-ref default-random-source))
(define before (random-real))
(= before (random-real)) ; expect: #f
(random-source-state-set! default-random-source state)
(= before (random-real)) ; expect: #t
(define other (make-random-source))
(random-source-state-set! other state)
(= before ((random-source-make-reals other))) ; expect: #t
(= (stream 1 2) (stream 1 2)) ; expect: #t
(= (stream 1 2) (stream 2 1)) ; expect: #f
(= (stream 1 0) (stream 0 1)) ; expect: #f
(= (stream 0 0) (stream (expt 2 64) 0)) ; expect: #f
(define (randomized)
  (let ((source (make-random-source))) (random-source-randomize! source) (draw source)))
(= (randomized) (randomized)) ; expect: #f
