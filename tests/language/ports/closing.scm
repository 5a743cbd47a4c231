(define in (open-input-string "abc"))
(define out (open-output-string))
(define bytes-in (open-input-bytevector #u8(1)))
(define bytes-out (open-output-bytevector))
(list (input-port-open? in) (output-port-open? in) (input-port-open? out) (output-port-open? out))
; expect: (#t #f #f #t)
(close-input-port out) ; expect error: close-input-port: expected an input port
(close-output-port in) ; expect error: close-output-port: expected an output port
(write 'kept out)
(close-input-port in)
(close-output-port out)
(for-each close-port (list in out bytes-in bytes-out))
(list (input-port-open? in) (output-port-open? out) (input-port? in)) ; expect: (#f #f #t)
(get-output-string out) ; expect: "kept"
(read-char in) ; expect error: read-char: the port is closed: #<input-port string>
(peek-char in) ; expect error: the port is closed
(read-line in) ; expect error: the port is closed
(read-string 0 in) ; expect error: the port is closed
(char-ready? in) ; expect error: the port is closed
(read in) ; expect error: the port is closed
(read-u8 bytes-in) ; expect error: the port is closed
(read-bytevector 1 bytes-in) ; expect error: the port is closed
(write-string "" out) ; expect error: write-string: the port is closed
(write 1 out) ; expect error: the port is closed
(flush-output-port out) ; expect error: the port is closed
(write-u8 1 bytes-out) ; expect error: the port is closed
(input-port-open? 5) ; expect error: input-port-open?: expected a port, got 5
