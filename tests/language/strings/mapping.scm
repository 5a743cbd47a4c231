(string-map char-upcase "aλc") ; expect: "AΛC"
(string-map char-upcase "") ; expect: ""
(string-map (lambda (a b) (if (char<? a b) a b)) "adcz" "bbb") ; expect: "abb"
(string-map (lambda (a b c) c) "ab" "cde" "fgh") ; expect: "fg"
(string-for-each write-char "abc") ; expect output: abc
(string-for-each (lambda (a b) (write-char a) (write-char b)) "ab" "123") ; expect output: a1b2
(string-map char->integer "a")
; expect error: string-map: expected a character from the procedure, got 97
(string-map char-upcase "a" 'b) ; expect error: string-map: expected a string, got b
(string-for-each write-char '(#\a)) ; expect error: string-for-each: expected a string
(string-for-each "a" write-char) ; expect error: string-for-each: expected a procedure
;; A second return leaves the first result alone.
(let ((again #f) (results '()))
  (let ((result (string-map (lambda (c) (if (char=? c #\b) (call/cc (lambda (k) (set! again k) c)) c))
                            "abc")))
    (set! results (cons result results))
    (if (null? (cdr results)) (again #\x) results)))
; expect: ("axc" "abc")
