(define (parts thunk)
  (guard (e ((error-object? e) (cons (error-object-message e) (error-object-irritants e)))) (thunk)))
(parts (lambda () (error "bad thing:" 1 "two"))) ; expect: ("bad thing:" 1 "two")
(parts (lambda () (error 'open "no such door" 7))) ; expect: ("open: no such door" 7)
(parts (lambda () (assertion-violation 'pay "negative amount" -1))) ; expect: ("pay: negative amount" -1)
(parts (lambda () (car 5))) ; expect: ("car: expected a pair, got 5" 5)
(parts (lambda () nowhere)) ; expect: ("unbound variable `nowhere`" nowhere)
(error "bad thing:" 1 "two") ; expect error: bad thing: 1 "two"
(assert (+ 1 2)) ; expect: 3
(assert (= 1 2)) ; expect error: assertion failed: (= 1 2)
(map (lambda (test) (guard (e (#t (test e))) (error "x"))) (list error? read-error? file-error?)) ; expect: (#t #f #f)
(error-object-message 'x) ; expect error: error-object-message: expected an error object, got x
