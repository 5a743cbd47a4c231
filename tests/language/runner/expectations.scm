;; The runner finds expectations only in comments, and in each place that they may stand.
(+ 1 2) ; expect: 3
(list 1
      2)
; expect: (1 2)
(string-length "; expect: 0") ; expect: 11
(list #\; #\" #\( '|;|) ; expect: (#\; #\" #\( |;|)
#| (car 5) ; expect: 0
   #| nested |# |#
(define before 1)
(car before) ; expect error: car: expected a pair, got 1
(display "a")
(begin (newline) (display "b") before) ; expect output: a\nb
; expect: 1
(file-exists? scratch-directory) ; expect: #t
