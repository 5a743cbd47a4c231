;; `cut` evaluates its expressions at each call, and `cute` once.
(list ((cut list)) ((cut list 1 <> 3 <>) 2 4) ((cut list <> <...>) 1 2 3) ((cut <> 1) -))
; expect: (() (1 2 3 4) (1 2 3) -1)
(list ((cute list 1 <> 3 <...>) 2 4) ((cute <> <>) - 1)) ; expect: ((1 2 3 4) -1)
(define n 0)
(define (next!) (set! n (+ n 1)) n)
(map (cut cons (next!) <>) '(a b)) ; expect: ((1 . a) (2 . b))
(map (cute cons (next!) <>) '(a b)) ; expect: ((3 . a) (3 . b))
(let ((slot 1) (more 2) (value 3)) ((cute list <> slot more value <...>) 0 4)) ; expect: (0 1 2 3 4)
