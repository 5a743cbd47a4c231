;; Characters are Unicode scalar values.
(map char? (list #\a "a" 'a 97)) ; expect: (#t #f #f #f)
(map char->integer '(#\null #\a #\λ #\x10ffff)) ; expect: (0 97 955 1114111)
(map integer->char '(65 955 128512)) ; expect: (#\A #\λ #\😀)
(map char->integer (map integer->char '(#xd7ff #xe000))) ; expect: (55295 57344)
(integer->char #xd800) ; expect error: integer->char: expected a Unicode scalar value, got 55296
(integer->char #xdfff) ; expect error: expected a Unicode scalar value
(integer->char #x110000) ; expect error: expected a Unicode scalar value
(integer->char #x100000041) ; expect error: expected a Unicode scalar value
(integer->char -1) ; expect error: expected a Unicode scalar value, got -1
(integer->char 65.0) ; expect error: expected a Unicode scalar value, got 65.0
(char->integer "a") ; expect error: char->integer: expected a character, got "a"
