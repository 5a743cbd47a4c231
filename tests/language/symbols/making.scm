(define fresh (string->uninterned-symbol "a"))
(list (symbol? fresh) (symbol->string fresh)) ; expect: (#t "a")
(list (eq? fresh fresh) (eq? fresh 'a) (equal? fresh (string->uninterned-symbol "a")))
; expect: (#t #f #f)
(list (symbol-append) (symbol-append 'make- 'λ '!)) ; expect: (|| make-λ!)
(eq? (symbol-append fresh) 'a) ; expect: #t
(symbol-append 'a "b") ; expect error: symbol-append: expected a symbol, got "b"
