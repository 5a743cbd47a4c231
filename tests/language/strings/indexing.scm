(define text (string-copy "abc"))
(string-ref "a😀c" 1) ; expect: #\😀
(string-set! text 1 #\😀)
text ; expect: "a😀c"
(string-ref text 3) ; expect error: string-ref: index 3 is out of range for a string of length 3
(string-ref "" 0) ; expect error: index 0 is out of range for a string of length 0
(string-ref text -1) ; expect error: string-ref: expected a non-negative exact integer, got -1
(string-ref text 1.0) ; expect error: expected a non-negative exact integer, got 1.0
(string-set! text 3 #\a) ; expect error: string-set!: index 3 is out of range
(string-set! text 0 1) ; expect error: string-set!: expected a character, got 1
