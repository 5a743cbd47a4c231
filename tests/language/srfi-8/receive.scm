;; `receive` takes the formals of `lambda`.
(receive (q r) (floor/ 7 2) (list q r)) ; expect: (3 1)
(receive (a . rest) (values 1 2 3) (list a rest)) ; expect: (1 (2 3))
(receive all (values) all) ; expect: ()
(receive () (values) (define x 1) x) ; expect: 1
