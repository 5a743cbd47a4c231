;; The current ports are parameters, and input and output procedures use them by default.
(with-output-to-string (lambda () (write "a") (write-char #\b) (newline))) ; expect: "\"a\"b\n"
(with-output-to-string
  (lambda () (display 1) (display (string-length (with-output-to-string (lambda () (display "ab")))))))
; expect: "12"
(with-input-from-string "a (b)" (lambda () (let* ((first (read-char)) (second (read))) (list first second))))
; expect: (#\a (b))
(call-with-input-string "42" read) ; expect: 42
(call-with-output-string (lambda (port) (write 'a port) (close-port port))) ; expect: "a"
(call-with-output-string
  (lambda (port) (parameterize ((current-error-port port)) (display "oops" (current-error-port)))))
; expect: "oops"
(parameterize ((current-input-port (open-input-bytevector #u8(7)))) (read-u8)) ; expect: 7
(begin (call/cc (lambda (leave) (with-output-to-string (lambda () (display "lost") (leave 0)))))
       (display "back"))
; expect output: back
(eq? (current-output-port) (current-output-port)) ; expect: #t
(parameterize ((current-output-port 5)) (display 1))
; expect error: display: expected a textual output port, got 5
