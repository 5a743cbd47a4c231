(list (string? "") (string? #\a) (string? 'a)) ; expect: (#t #f #f)
(list (make-string 3 #\λ) (make-string 0 #\a) (make-string 2)) ; expect: ("λλλ" "" "  ")
(list (string) (string #\a #\😀)) ; expect: ("" "a😀")
(map string-length '("" "abc" "a😀λ" "a\x0;b")) ; expect: (0 3 3 3)
(map string-null? '("" " ")) ; expect: (#t #f)
(list (string-append) (string-append "a") (string-append "a" "" "λc")) ; expect: ("" "a" "aλc")
(let ((original (string #\a))) (eq? original (string-append original))) ; expect: #f
(make-string -1) ; expect error: make-string: expected a non-negative exact integer, got -1
(make-string 2 "a") ; expect error: make-string: expected a character, got "a"
(string #\a "b") ; expect error: string: expected a character, got "b"
(string-append "a" 'b) ; expect error: string-append: expected a string, got b
(make-string 10000000000000) ; expect error: out of memory
