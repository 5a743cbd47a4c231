;; An unbound variable is reported with the name that it most resembles.
(define total 1)
(+ totl 1)            ; expect error: did you mean `total`?
(string-lenght "abc") ; expect error: did you mean `string-length`?
