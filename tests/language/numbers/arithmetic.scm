;; The four operations with any number of arguments.
(+) ; expect: 0
(*) ; expect: 1
(+ 3) ; expect: 3
(+ 1 2 3 4) ; expect: 10
(- 3) ; expect: -3
(- 10 1 2 3) ; expect: 4
(* 2 3 4) ; expect: 24
(/ 4) ; expect: 1/4
(/ 3 4 5) ; expect: 3/20
(/ 6 -4) ; expect: -3/2
(/ -6 3) ; expect: -2
(/ 0 5) ; expect: 0
(1+ 5) ; expect: 6
(1- 1/2) ; expect: -1/2
(square -12) ; expect: 144
(square 1.5) ; expect: 2.25
(abs -7) ; expect: 7
(abs -1/2) ; expect: 1/2
(abs -2.5) ; expect: 2.5
(apply + '(1 2.5 1/2)) ; expect: 4.0
(map - '(1 1/2 2.5 +i)) ; expect: (-1 -1/2 -2.5 -i)
