(define (after change) (let ((text (string-copy "abcde"))) (change text) text))
(after (lambda (text) (string-copy! text 1 "XY"))) ; expect: "aXYde"
(after (lambda (text) (string-copy! text 0 "XYZ" 1))) ; expect: "YZcde"
(after (lambda (text) (string-copy! text 4 "XYZ" 1 2))) ; expect: "abcdY"
(after (lambda (text) (string-copy! text 5 ""))) ; expect: "abcde"
;; Overlapping ranges, in both directions.
(after (lambda (text) (string-copy! text 1 text 0 4))) ; expect: "aabcd"
(after (lambda (text) (string-copy! text 0 text 1))) ; expect: "bcdee"
(after (lambda (text) (string-copy! text 4 "XY")))
; expect error: string-copy!: 2 elements do not fit at index 4 of a string of length 5
(after (lambda (text) (string-copy! text 6 ""))) ; expect error: index 6 is out of range
(after (lambda (text) (string-fill! text #\λ))) ; expect: "λλλλλ"
(after (lambda (text) (string-fill! text #\- 3))) ; expect: "abc--"
(after (lambda (text) (string-fill! text #\- 1 2))) ; expect: "a-cde"
(after (lambda (text) (string-fill! text #\- 5 5))) ; expect: "abcde"
(after (lambda (text) (string-fill! text #\- 2 1)))
; expect error: string-fill!: start 2 is after end 1
