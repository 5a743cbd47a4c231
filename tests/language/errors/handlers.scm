(guard (e ((symbol? e) (list 'symbol e)) ((string? e) 'string)) (raise 'boom)) ; expect: (symbol boom)
(guard (e ((assq 'a e) => cdr)) (raise '((a . 42)))) ; expect: 42
(guard (outer (#t (list 'outer outer))) (guard (inner ((string? inner) 0)) (raise 1))) ; expect: (outer 1)
(with-exception-handler (lambda (e) (* e 2)) (lambda () (+ 1 (raise-continuable 20)))) ; expect: 41
(with-exception-handler (lambda (e) 5)
  (lambda () (guard (e (#f 0)) (+ 1 (raise-continuable 0))))) ; expect: 6
(with-exception-handler (lambda (e) 0) (lambda () (raise 'oops))) ; expect error: a handler returned
(guard (e (#t e))
  (with-exception-handler (lambda (e) (raise (list 'wrapped e))) (lambda () (raise 1)))) ; expect: (wrapped 1)
(call-with-values (lambda () (guard (e (#f 0)) (values 1 2))) list) ; expect: (1 2)
(raise (list 1 "a")) ; expect error: uncaught exception: (1 "a")
(raise-continuable 'alone) ; expect error: uncaught exception: alone

;; A `guard` that declines raises again inside the extent of the raise.
(guard (e (#t (display "caught")))
  (guard (e (#f 0))
    (dynamic-wind (lambda () (display "<")) (lambda () (raise 1)) (lambda () (display ">")))))
;; expect output: <><>caught
