;; The classes follow Unicode's properties.
(map char-alphabetic? '(#\a #\Z #\λ #\中 #\1 #\_ #\space)) ; expect: (#t #t #t #t #f #f #f)
(map char-numeric? '(#\0 #\9 #\x664 #\a #\½ #\² #\Ⅷ)) ; expect: (#t #t #t #f #f #f #f)
(map char-whitespace? '(#\space #\tab #\newline #\xc #\xa0 #\x3000 #\a #\x200b))
; expect: (#t #t #t #t #t #t #f #f)
(map char-upper-case? '(#\A #\Λ #\a #\1 #\x1c5)) ; expect: (#t #t #f #f #f)
(map char-lower-case? '(#\a #\ß #\A #\1 #\x1c5)) ; expect: (#t #t #f #f #f)
(char-alphabetic? 1) ; expect error: char-alphabetic?: expected a character, got 1
