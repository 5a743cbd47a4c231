(define port (open-input-string "ab"))
;; Leaving by a continuation does not close the port.
(call/cc (lambda (leave) (call-with-port port (lambda (port) (leave (read-char port))))))
; expect: #\a
(input-port-open? port) ; expect: #t
(call-with-values (lambda () (call-with-port port (lambda (port) (values (read-char port) 2)))) list)
; expect: (#\b 2)
(input-port-open? port) ; expect: #f
(call-with-port 5 list) ; expect error: call-with-port: expected a port, got 5
