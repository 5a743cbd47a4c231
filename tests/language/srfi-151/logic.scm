;; The Boolean functions, on small, large and negative integers.
(list (bitwise-and) (bitwise-ior) (bitwise-xor) (bitwise-eqv)) ; expect: (-1 0 0 -1)
(list (bitwise-and 5) (bitwise-ior 5) (bitwise-xor 5) (bitwise-eqv 5)) ; expect: (5 5 5 5)
(bitwise-not 0) ; expect: -1
(bitwise-not (expt 2 130)) ; expect: -1361129467683753853853498429727072845825
(bitwise-and 14 7 -2) ; expect: 6
(bitwise-ior 1 4 16) ; expect: 21
(bitwise-xor 12 10 1) ; expect: 7
(bitwise-eqv 12 10) ; expect: -7
(bitwise-eqv 12 10 1) ; expect: 7
(bitwise-nand 12 10) ; expect: -9
(bitwise-nor 12 10) ; expect: -15
(bitwise-andc1 12 10) ; expect: 2
(bitwise-andc2 12 10) ; expect: 4
(bitwise-orc1 12 10) ; expect: -5
(bitwise-orc2 12 10) ; expect: -3
(bitwise-if #b1100 #b1010 #b0101) ; expect: 9
(bitwise-and (- (expt 3 100)) #xffff) ; expect: 60463
(bitwise-ior (- (expt 2 140)) (expt 3 60)) ; expect: -1393796574908121555187707175837008299690575
(bitwise-xor (expt 3 100) (expt 3 100)) ; expect: 0
(bitwise-and (- (expt 2 126)) (- -1 (expt 2 126)))
; expect: -170141183460469231731687303715884105728
(bitwise-and 1 2.0) ; expect error: bitwise-and: expected an exact integer, got 2.0
(bitwise-xor 1/2) ; expect error: bitwise-xor: expected an exact integer, got 1/2
