(define port (open-input-string "aλ😀cdef"))
(peek-char port) ; expect: #\a
(read-char port) ; expect: #\a
(peek-char port) ; expect: #\λ
(read-char port) ; expect: #\λ
(read-string 0 port) ; expect: ""
(read-string 2 port) ; expect: "😀c"
(read-string 1000000000000 port) ; expect: "def"
(char-ready? port) ; expect: #t
(list (peek-char port) (read-char port) (read-string 1 port) (read-line port) (read port))
; expect: (#<eof> #<eof> #<eof> #<eof> #<eof>)
(read-string 0 port) ; expect: ""
;; The port reads a copy.
(let* ((text (string #\a)) (port (open-input-string text))) (string-set! text 0 #\b) (read-char port))
; expect: #\a
