;; A message shows only the start of a long, deep or cyclic value.
(string-length (make-list 100 7)) ; expect error: got (7 7 7 7 7 7 7 7 7 7 7 7 7 7 7 7 7 7 7 7 ...)
(string-length (make-vector 100 7)) ; expect error: 7 7 ...)
(string-length (make-bytevector 100 7)) ; expect error: 7 7 ...)
(string-length '#0=(#0#)) ; expect error: got (((((((((...)))))))))
(char-upcase (make-string 1000 #\a)) ; expect error: aaa..."
(string-length (expt 10 1000)) ; expect error: got #<number of about
