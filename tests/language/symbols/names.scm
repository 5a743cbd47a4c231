(map symbol? (list 'a '|| "a" '() #f)) ; expect: (#t #t #f #f #f)
(map symbol->string '(abc Abc |a b| || λ)) ; expect: ("abc" "Abc" "a b" "" "λ")
(eq? 'Abc (string->symbol "Abc")) ; expect: #t
(list (symbol=? 'a 'a) (symbol=? 'a 'A) (symbol=? 'a 'a 'a) (symbol=? 'a 'a 'b))
; expect: (#t #f #t #f)
(symbol=? 'a 'b "c") ; expect error: symbol=?: expected a symbol, got "c"
(symbol->string "a") ; expect error: symbol->string: expected a symbol, got "a"
(string-set! (symbol->string 'abc) 0 #\x) ; expect error: cannot change a constant
;; The symbol keeps a copy of the name.
(let* ((name (string #\a)) (symbol (string->symbol name))) (string-set! name 0 #\b) symbol)
; expect: a
(map (lambda (length)
       (let ((name (make-string length #\😀)))
         (string=? name (symbol->string (string->symbol name)))))
     '(64 65 1000))
; expect: (#t #t #t)
