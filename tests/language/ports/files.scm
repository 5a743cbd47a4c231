(define path (string-append scratch-directory "/tëxt file.txt"))
(file-exists? path) ; expect: #f
(call-with-output-file path (lambda (port) (write '(λ "b") port) (newline port) 'done))
; expect: done
(file-exists? path) ; expect: #t
(call-with-input-file path read) ; expect: (λ "b")
(with-output-to-file path (lambda () (display "λ") 'done)) ; expect: done
(with-input-from-file path read-line) ; expect: "λ"
(call-with-port (open-binary-input-file path) (lambda (port) (read-bytevector 9 port)))
; expect: #u8(206 187)
;; A mistaken call leaves the file as it was.
(with-output-to-file path "no thunk") ; expect error: with-output-to-file: expected a procedure
(with-input-from-file path read-line) ; expect: "λ"
(define out (open-output-file path))
(write-string "flushed" out)
(flush-output-port out)
(with-input-from-file path read-line) ; expect: "flushed"
(close-port out)
(delete-file path)
(file-exists? path) ; expect: #f
