;; The four ways to round. `round` goes to the even neighbour at a tie.
(define (each-way x) (list (floor x) (ceiling x) (truncate x) (round x)))
(each-way 7) ; expect: (7 7 7 7)
(each-way 5/2) ; expect: (2 3 2 2)
(each-way 7/2) ; expect: (3 4 3 4)
(each-way -5/2) ; expect: (-3 -2 -2 -2)
(each-way -7/2) ; expect: (-4 -3 -3 -4)
(each-way 1/2) ; expect: (0 1 0 0)
(each-way -1/2) ; expect: (-1 0 0 0)
(each-way -2/3) ; expect: (-1 0 0 -1)
(each-way 2.5) ; expect: (2.0 3.0 2.0 2.0)
(each-way -3.5) ; expect: (-4.0 -3.0 -3.0 -4.0)
(each-way -0.25) ; expect: (-1.0 -0.0 -0.0 -0.0)
(each-way +inf.0) ; expect: (+inf.0 +inf.0 +inf.0 +inf.0)
(round 0.49999999999999994) ; expect: 0.0
(round (+ (expt 10 30) 3/2)) ; expect: 1000000000000000000000000000002
