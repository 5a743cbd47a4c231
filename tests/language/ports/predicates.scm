(define (kind port)
  (map (lambda (test) (test port)) (list port? input-port? output-port? textual-port? binary-port?)))
(kind (open-input-string "")) ; expect: (#t #t #f #t #f)
(kind (open-output-string)) ; expect: (#t #f #t #t #f)
(kind (open-input-bytevector #u8())) ; expect: (#t #t #f #f #t)
(kind (open-output-bytevector)) ; expect: (#t #f #t #f #t)
(kind (current-input-port)) ; expect: (#t #t #f #t #f)
(kind (current-output-port)) ; expect: (#t #f #t #t #f)
(kind (current-error-port)) ; expect: (#t #f #t #t #f)
(kind "port") ; expect: (#f #f #f #f #f)
(map eof-object? (list (eof-object) #f '())) ; expect: (#t #f #f)
(read-char (open-output-string))
; expect error: read-char: expected a textual input port, got #<output-port string>
(read-char (open-input-bytevector #u8(1))) ; expect error: expected a textual input port
(read-u8 (open-input-string "a")) ; expect error: read-u8: expected a binary input port
(write-u8 1 (open-output-string)) ; expect error: write-u8: expected a binary output port
(display 1 (open-output-bytevector)) ; expect error: display: expected a textual output port
(newline 5) ; expect error: newline: expected a textual output port, got 5
