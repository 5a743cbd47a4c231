;; The procedure that the program called is the one that complains.
(define nowhere (string-append scratch-directory "/no/such/file"))
(call-with-input-file nowhere read) ; expect error: call-with-input-file: "
(call-with-output-file nowhere list) ; expect error: call-with-output-file: "
(with-input-from-file nowhere read) ; expect error: with-input-from-file: "
(with-output-to-file nowhere list) ; expect error: with-output-to-file: "
(guard (e (#t (file-error? e))) (call-with-input-file nowhere read)) ; expect: #t
