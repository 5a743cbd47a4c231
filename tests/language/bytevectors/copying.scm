(list (bytevector-copy #u8(1 2 3)) (bytevector-copy #u8(1 2 3) 1) (bytevector-copy #u8(1 2 3) 1 2) (bytevector-copy #u8(1) 1 1))
; expect: (#u8(1 2 3) #u8(2 3) #u8(2) #u8())
(bytevector-copy #u8(1 2 3) 2 1) ; expect error: bytevector-copy: start 2 is after end 1
(define (after change) (let ((bytes (bytevector 1 2 3 4 5))) (change bytes) bytes))
(after (lambda (bytes) (bytevector-copy! bytes 3 #u8(8 9)))) ; expect: #u8(1 2 3 8 9)
(after (lambda (bytes) (bytevector-copy! bytes 0 #u8(7 8 9) 2))) ; expect: #u8(9 2 3 4 5)
(after (lambda (bytes) (bytevector-copy! bytes 5 #u8(7) 1 1))) ; expect: #u8(1 2 3 4 5)
(after (lambda (bytes) (bytevector-copy! bytes 1 bytes 0 4))) ; expect: #u8(1 1 2 3 4)
(after (lambda (bytes) (bytevector-copy! bytes 0 bytes 1))) ; expect: #u8(2 3 4 5 5)
(after (lambda (bytes) (bytevector-fill! bytes 0 1 3))) ; expect: #u8(1 0 0 4 5)
(after (lambda (bytes) (bytevector-copy! bytes 4 #u8(8 9))))
; expect error: 2 elements do not fit at index 4 of a bytevector of length 5
(bytevector-copy! #u8(1) 0 #u8(2)) ; expect error: cannot change a constant
