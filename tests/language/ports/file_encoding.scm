(define path (string-append scratch-directory "/encoded"))
(define (with-bytes bytes proc)
  (call-with-port (open-binary-output-file path) (lambda (port) (write-bytevector bytes port)))
  (call-with-input-file path proc))
(with-bytes #u8(239 187 191 97) read-line) ; expect: "a"
(with-bytes #u8(97 255) read-line) ; expect error: the input is not valid UTF-8 (byte #xff)
(with-bytes #u8(206) read-char) ; expect error: not valid UTF-8 (byte #xce)
(with-bytes #u8(237 160 128) peek-char) ; expect error: not valid UTF-8
(with-bytes #u8(97 128) (lambda (port) (read-string 2 port)))
; expect error: not valid UTF-8 (byte #x80)
(with-bytes #u8(40 97 32 255 41) read) ; expect error: not valid UTF-8
;; Reading goes on after the bad bytes.
(with-bytes #u8(226 130 97) (lambda (port) (guard (problem (#t (read-char port))) (read-char port))))
; expect: #\a
(with-bytes #u8(255 10 97) (lambda (port) (guard (problem (#t (read-line port))) (read-line port))))
; expect: "a"
;; A character, a CRLF and a datum may each straddle two reads of the file.
(define (after-filler tail proc)
  (with-bytes (bytevector-append (make-bytevector 8191 32) (string->utf8 tail)) proc))
(after-filler "😀" (lambda (port) (read-string 8191 port) (read-char port))) ; expect: #\😀
(after-filler "\r\nnext" (lambda (port) (read-line port) (read-line port))) ; expect: "next"
(after-filler "\r\n" (lambda (port) (read-line port) (read-line port))) ; expect: #<eof>
(after-filler "\rnext" (lambda (port) (read-line port) (read-line port))) ; expect: "next"
(after-filler "(a b)" read) ; expect: (a b)
(string-length (after-filler (make-string 20000 #\λ) read-line)) ; expect: 28191
(delete-file path)
