;; A literal cannot be changed; a copy of it can.
(string-set! "abc" 0 #\x) ; expect error: string-set!: cannot change a constant: "abc"
(string-fill! "abc" #\x) ; expect error: string-fill!: cannot change a constant
(string-copy! "abc" 0 "x") ; expect error: string-copy!: cannot change a constant
(map (lambda (copy) (string-set! copy 0 #\x) copy)
     (list (string-copy "abc") (substring "abc" 0 3) (string-append "abc") (string-downcase "abc")
           (string-trim "abc") (string-pad "abc" 3) (string-join '("abc"))))
; expect: ("xbc" "xbc" "xbc" "xbc" "xbc" "xbc" "xbc")
