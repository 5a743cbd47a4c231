(list (substring "hello" 1 3) (substring "hello" 0 0) (substring "hello" 5 5))
; expect: ("el" "" "")
(substring "hello" 2) ; expect: "llo"
(list (string-copy "aλc") (string-copy "aλc" 1) (string-copy "aλc" 1 2) (string-copy "aλc" 3))
; expect: ("aλc" "λc" "λ" "")
(list (string->list "abc") (string->list "abc" 1) (string->list "abc" 1 2) (string->list "abc" 3 3))
; expect: ((#\a #\b #\c) (#\b #\c) (#\b) ())
(list (list->string '()) (list->string '(#\a #\λ))) ; expect: ("" "aλ")
(list (string-reverse "") (string-reverse "aλc") (string-reverse "abcd" 1 3))
; expect: ("" "cλa" "cb")
(substring "hello" 3 2) ; expect error: substring: start 3 is after end 2
(substring "hello" 0 6) ; expect error: substring: index 6 is out of range for a string of length 5
(string-copy "abc" 4) ; expect error: string-copy: index 4 is out of range
(string->list "abc" 0 4) ; expect error: string->list: index 4 is out of range
(list->string '(#\a 1)) ; expect error: list->string: expected a character, got 1
(list->string '(#\a . #\b)) ; expect error: list->string: expected a proper list
(list->string '#0=(#\a . #0#)) ; expect error: list->string: expected a proper list
