;; Runs of bits, from a start up to an end.
(bit-field #xabcd 4 12) ; expect: 188
(bit-field #xabcd 4 4) ; expect: 0
(bit-field -1 10 80) ; expect: 1180591620717411303423
(bit-field 5 0 (expt 10 12)) ; expect: 5
(bit-field-any? #b10010 2 4) ; expect: #f
(bit-field-any? #b10010 2 5) ; expect: #t
(bit-field-any? -1 3 3) ; expect: #f
(bit-field-every? #b01110 1 4) ; expect: #t
(bit-field-every? #b01110 1 5) ; expect: #f
(bit-field-every? 0 3 3) ; expect: #t
(bit-field-every? -1 0 (expt 10 12)) ; expect: #t
(bit-field-clear #xff 2 6) ; expect: 195
(bit-field-clear -1 0 70) ; expect: -1180591620717411303424
(bit-field-set 1 2 6) ; expect: 61
(bit-field-replace #xabc #x12 4 8) ; expect: 2604
(bit-field-replace-same #xabc #x12 4 8) ; expect: 2588
(bit-field-rotate #xabcd 4 0 12) ; expect: 44251
(bit-field-rotate #xabcd -4 0 12) ; expect: 44476
(bit-field-rotate #xabcd 16 4 16) ; expect: 48301
(bit-field-rotate 5 1 2 2) ; expect: 5
(bit-field-rotate 1 -1 0 100) ; expect: 633825300114114700748351602688
(bit-field-reverse #b110011 1 5) ; expect: 51
(bit-field-reverse #b100011 1 5) ; expect: 49
(bit-field-reverse 3 0 100) ; expect: 950737950171172051122527404032
(bit-field-reverse -2 0 8) ; expect: -129
(bit-field-reverse 1 1 9) ; expect: 1
(bit-field 1 5 2) ; expect error: bit-field: the end is before the start, 5: 2
