;; Bounds, units, sources and states are checked.
(random-integer 0) ; expect error: random-integer: expected a positive exact integer, got 0
(random-integer 5.0) ; expect error: random-integer: expected a positive exact integer, got 5.0
((random-source-make-integers default-random-source) -1)
; expect error: expected a positive exact integer, got -1
(random-source-make-integers 5)
; expect error: random-source-make-integers: expected a random source, got 5
(random-source-make-reals default-random-source 1)
; expect error: expected a real number between 0 and 1, got 1
(random-source-state-set! default-random-source '(1 2))
; expect error: expected the state of a random source
(random-source-state-set! default-random-source '(xoshiro256** 0 0 0 0))
; expect error: expected the state of a random source
(random-source-pseudo-randomize! default-random-source -1 0)
; expect error: expected a non-negative exact integer, got -1
