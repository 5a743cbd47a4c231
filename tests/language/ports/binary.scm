(define in (open-input-bytevector #u8(0 255 2 3 4 5 6 7 8)))
(define target (make-bytevector 4 9))
(list (u8-ready? in) (peek-u8 in)) ; expect: (#t 0)
(read-u8 in) ; expect: 0
(read-bytevector 0 in) ; expect: #u8()
(read-bytevector 2 in) ; expect: #u8(255 2)
(read-bytevector! target in 1 3) ; expect: 2
(read-bytevector! target in 3) ; expect: 1
(read-bytevector! target in 2 2) ; expect: 0
target ; expect: #u8(9 3 4 5)
(read-bytevector! target in) ; expect: 3
target ; expect: #u8(6 7 8 5)
(list (peek-u8 in) (read-u8 in) (read-bytevector 1 in) (read-bytevector! target in))
; expect: (#<eof> #<eof> #<eof> #<eof>)
(read-bytevector 1000000000000 (open-input-bytevector #u8(1))) ; expect: #u8(1)
(read-bytevector! target in 0 5) ; expect error: read-bytevector!: index 5 is out of range
(read-bytevector! #u8(0) in) ; expect error: cannot change a constant
(define out (open-output-bytevector))
(write-u8 255 out)
(write-bytevector #u8(1 2) out)
(write-bytevector #u8(3 4 5) out 2)
(write-bytevector #u8(6 7 8) out 1 2)
(get-output-bytevector out) ; expect: #u8(255 1 2 5 7)
(write-u8 256 out) ; expect error: write-u8: expected a byte, got 256
;; The standard streams take bytes as well as characters.
(write-bytevector #u8(206 187)) ; expect output: λ
