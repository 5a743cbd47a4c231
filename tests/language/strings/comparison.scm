(list (string=? "" "") (string=? "a" "a" "a") (string=? "a" "a" "b") (string=? "a" "ab"))
; expect: (#t #t #f #f)
(list (string<? "" "a" "aa" "b") (string<? "a" "a") (string<? "b" "a" "c") (string<? "Z" "a"))
; expect: (#t #f #f #t)
(list (string>? "b" "aa" "a" "") (string>? "a" "a")) ; expect: (#t #f)
(list (string<=? "a" "a" "b") (string<=? "ab" "a")) ; expect: (#t #f)
(list (string>=? "b" "a" "a") (string>=? "a" "ab")) ; expect: (#t #f)
;; The order is that of code points, not of any encoding.
(string<? "\xff;" "\x100;" "\xffff;" "\x10000;") ; expect: #t
(list (string-ci=? "Straße" "STRASSE" "strasse") (string-ci=? "ΟΔΟΣ" "οδος" "οδοσ") (string-ci=? "a" "ab"))
; expect: (#t #t #f)
(list (string-ci<? "a" "B" "c") (string-ci<? "ß" "ST") (string-ci<? "ß" "SS")) ; expect: (#t #t #f)
(list (string-ci>? "C" "b" "A") (string-ci>? "a" "A")) ; expect: (#t #f)
(list (string-ci<=? "a" "A" "b") (string-ci<=? "B" "a")) ; expect: (#t #f)
(list (string-ci>=? "B" "b" "a") (string-ci>=? "a" "B")) ; expect: (#t #f)
(string=? "a" "b" 'c) ; expect error: string=?: expected a string, got c
