;; Shifts round down, and counts ignore the sign bits.
(arithmetic-shift 3 4) ; expect: 48
(arithmetic-shift 1 61) ; expect: 2305843009213693952
(arithmetic-shift -1 127) ; expect: -170141183460469231731687303715884105728
(arithmetic-shift 3 127) ; expect: 510423550381407695195061911147652317184
(arithmetic-shift -7 -1) ; expect: -4
(arithmetic-shift 7 -200) ; expect: 0
(arithmetic-shift (- -1 (expt 2 200)) -200) ; expect: -2
(arithmetic-shift (- (expt 2 200)) -200) ; expect: -1
(arithmetic-shift (- (expt 2 200)) (- (expt 10 30))) ; expect: -1
(arithmetic-shift (expt 2 200) (- (expt 10 30))) ; expect: 0
(arithmetic-shift 0 (expt 10 30)) ; expect: 0
(map bit-count (list 0 -1 13 -13 (- (expt 2 200) 1) (- (expt 2 200)))) ; expect: (0 0 3 2 200 200)
(map integer-length (list 0 -1 255 256 -256 -257 (expt 2 200) (- (expt 2 200))))
; expect: (0 0 8 9 8 9 201 200)
(map first-set-bit (list 0 1 40 -40 (- (expt 6 90)))) ; expect: (-1 0 3 3 90)
(arithmetic-shift 1 1.0) ; expect error: arithmetic-shift: expected an exact integer, got 1.0
