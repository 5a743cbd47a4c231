(string-split "a,b,,c," #\,) ; expect: ("a" "b" "" "c" "")
(string-split "" #\,) ; expect: ("")
(string-split "a::b:::c" "::") ; expect: ("a" "b" ":c")
(string-split "1a23b" char-numeric?) ; expect: ("" "a" "" "b")
(string-split "  one\ttwo \n three ") ; expect: ("one" "two" "three")
(string-split "  ") ; expect: ()
(string-split "abc" "")
; expect error: string-split: expected a character, a predicate or a string that is not empty
(string-split 'a #\,) ; expect error: string-split: expected a string, got a
(list (string-join '()) (string-join '("a")) (string-join '("a" "b"))) ; expect: ("" "a" "a b")
(list (string-join '("a" "" "b" "") ", ") (string-join '("a" "b") #\/) (string-join '("a" "b") ""))
; expect: ("a, , b, " "a/b" "ab")
(map (lambda (grammar) (string-join '("a" "b") "/" grammar)) '(infix prefix suffix))
; expect: ("a/b" "/a/b" "a/b/")
(map (lambda (grammar) (string-join '() "/" grammar)) '(infix prefix suffix)) ; expect: ("" "" "")
(string-join '("a" 1)) ; expect error: string-join: expected a string, got 1
(string-join '("a") "/" 'around) ; expect error: expected infix, prefix or suffix, got around
