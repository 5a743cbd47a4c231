(define port (open-output-string))
(get-output-string port) ; expect: ""
(write-char #\λ port)
(write-string "abc" port)
(define early (get-output-string port))
(write-string "aλc" port 1)
(write-string "abc" port 1 2)
(write-string "abc" port 3 3)
(newline port)
(flush-output-port port)
(list early (get-output-string port)) ; expect: ("λabc" "λabcλcb\n")
(write-string "abc" port 2 4) ; expect error: write-string: index 4 is out of range
(write-char "a" port) ; expect error: write-char: expected a character
(get-output-string (current-output-port))
; expect error: get-output-string: expected a string output port, got #<output-port stdout>
(let ((long (string-append "a" (make-string 3000 #\😀))))
  (string=? long (call-with-output-string (lambda (port) (write-string long port)))))
; expect: #t
