(list (string-contains "banana" "an") (string-contains "banana" "an" 2) (string-contains "banana" "an" 2 4))
; expect: (1 3 #f)
(list (string-contains "" "") (string-contains "ab" "" 2) (string-contains "a" "ab") (string-contains "aλ" #\λ))
; expect: (0 2 #f 1)
;; A failed match may hold the start of the real one.
(list (string-contains "aaab" "aab") (string-contains "abababc" "ababc") (string-contains "aabaabaaab" "aabaaab"))
; expect: (1 2 3)
(list (string-search-forward "na" "banana" 0) (string-search-forward "na" "banana" 3) (string-search-forward "x" "banana"))
; expect: (2 4 #f)
(list (string-search-all "ana" "banana") (string-search-all "aa" "aaaa") (string-search-all #\a "aab") (string-search-all "xy" ""))
; expect: ((1 3) (0 1 2) (0 1) ())
(list (string-index "banana" #\n) (string-index "banana" #\n 3) (string-index "banana" #\n 3 4))
; expect: (2 4 #f)
(list (string-index "ab1" char-numeric?) (string-index "a,b;" ";,") (string-index "" char-numeric?))
; expect: (2 1 #f)
(list (string-prefix? "ba" "banana") (string-prefix? "" "") (string-prefix? "banana" "ba"))
; expect: (#t #t #f)
(list (string-suffix? "na" "banana") (string-suffix? "" "a") (string-suffix? "ba" "banana"))
; expect: (#t #t #f)
(string-contains "abc" "a" 4) ; expect error: string-contains: index 4 is out of range
(string-contains "abc" 1) ; expect error: string-contains: expected a string or a character, got 1
(string-search-all "" "abc") ; expect error: string-search-all: expected a pattern that is not empty
(string-index "abc" #\a 4) ; expect error: string-index: expected an index from 0 to 3, got 4
(string-index "abc" 1)
; expect error: string-index: expected a character, a string or a predicate, got 1
