;; heavy
;; A search that restarts at each index would make about 10^10 comparisons here.
(define text (string-append (make-string 200000 #\a) "b"))
(define pattern (string-append (make-string 100000 #\a) "b"))
(string-contains text pattern) ; expect: 100000
(length (string-search-all (make-string 100000 #\a) text)) ; expect: 100001
(string-length (string-replace text pattern "")) ; expect: 100000
