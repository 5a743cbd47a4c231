;; The simplest rational in an interval.
(rationalize 3/10 1/10) ; expect: 1/3
(rationalize -3/10 -1/10) ; expect: -1/3
(rationalize 0.3 1/10) ; expect: 0.3333333333333333
(rationalize 314159/100000 1/500) ; expect: 22/7
(rationalize 22/7 0) ; expect: 22/7
(rationalize 1/4 1/2) ; expect: 0
(rationalize 5 2) ; expect: 3
(rationalize 5/2 1/2) ; expect: 2
(rationalize +inf.0 3) ; expect: +inf.0
(rationalize 3 +inf.0) ; expect: 0.0
(rationalize +inf.0 +inf.0) ; expect: +nan.0
