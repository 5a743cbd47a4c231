(map bytevector? (list #u8() #(1) "a")) ; expect: (#t #f #f)
(list (make-bytevector 2) (make-bytevector 2 255) (make-bytevector 0 1))
; expect: (#u8(0 0) #u8(255 255) #u8())
(list (bytevector) (bytevector 0 128 255)) ; expect: (#u8() #u8(0 128 255))
(list (bytevector-length #u8()) (bytevector-length #u8(1 2 3))) ; expect: (0 3)
(define bytes (bytevector 1 2 3))
(bytevector-u8-set! bytes 2 255)
(list bytes (bytevector-u8-ref bytes 2)) ; expect: (#u8(1 2 255) 255)
(list (bytevector-append) (bytevector-append #u8(1) #u8() #u8(2 3))) ; expect: (#u8() #u8(1 2 3))
(bytevector 256) ; expect error: bytevector: expected a byte, got 256
(make-bytevector 1 -1) ; expect error: make-bytevector: expected a byte, got -1
(bytevector-u8-set! bytes 0 1.0) ; expect error: expected a byte, got 1.0
(bytevector-u8-ref bytes 3)
; expect error: bytevector-u8-ref: index 3 is out of range for a bytevector of length 3
(bytevector-u8-set! bytes 3 0) ; expect error: bytevector-u8-set!: index 3 is out of range
(bytevector-u8-set! #u8(1) 0 0) ; expect error: cannot change a constant: #u8(1)
(bytevector-append bytes #(1)) ; expect error: bytevector-append: expected a bytevector, got #(1)
(make-bytevector 10000000000000) ; expect error: out of memory
