;; Testing and changing one bit at a time.
(define (bits-at i . indexes) (map (lambda (index) (bit-set? index i)) indexes))
(bits-at 5 0 1 2 1000) ; expect: (#t #f #t #f)
(bits-at -2 0 1 1000) ; expect: (#f #t #t)
(bits-at (expt 2 130) 0 130 131 1000) ; expect: (#f #t #f #f)
(bits-at (- (expt 2 130)) 0 129 130 131 1000) ; expect: (#f #f #t #t #t)
(bits-at (- -1 (expt 2 130)) 0 64 129 130 131) ; expect: (#t #t #t #f #t)
(copy-bit 2 1 #t) ; expect: 5
(copy-bit 0 -1 #f) ; expect: -2
(copy-bit 70 0 #t) ; expect: 1180591620717411303424
(copy-bit (expt 10 12) 5 #f) ; expect: 5
(bit-swap 0 3 1) ; expect: 8
(bit-swap 1 1 2) ; expect: 2
(bit-swap 0 70 -2) ; expect: -1180591620717411303425
(any-bit-set? 6 3) ; expect: #t
(any-bit-set? 4 3) ; expect: #f
(every-bit-set? 6 7) ; expect: #t
(every-bit-set? 6 3) ; expect: #f
(every-bit-set? (expt 2 100) -1) ; expect: #t
(bit-set? -1 5) ; expect error: bit-set?: expected a non-negative exact integer, got -1
(copy-bit 0 0 1) ; expect error: copy-bit: expected a boolean, got 1
