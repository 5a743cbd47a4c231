(define (noisy name thunk)
  (dynamic-wind (lambda () (display "<") (display name)) thunk (lambda () (display name) (display ">"))))
(call/cc (lambda (k) (noisy 1 (lambda () (noisy 2 (lambda () (k 0))))))) ; expect output: <1<22>1>
(let ((inside #f) (turns 0))
  (noisy 1 (lambda () (noisy 2 (lambda () (call/cc (lambda (k) (set! inside k)))))))
  (set! turns (+ turns 1))
  (when (= turns 1) (noisy 3 (lambda () (inside 0))))) ; expect output: <1<22>1><33><1<22>1>
(call-with-values (lambda () (dynamic-wind list (lambda () (values 1 2)) list)) list) ; expect: (1 2)

;; An error that nothing handles still leaves the extent.
(define left? #f)
(dynamic-wind list (lambda () (car 0)) (lambda () (set! left? #t))) ; expect error: car
left? ; expect: #t
(set! left? #f)
(dynamic-wind list (lambda () (emergency-exit 3)) (lambda () (set! left? #t))) ; expect error: status 3
left? ; expect: #f
(dynamic-wind list (lambda () (guard (e (#t 0)) (exit 4))) (lambda () (set! left? #t))) ; expect error: status 4
left? ; expect: #t
(dynamic-wind 1 list list) ; expect error: dynamic-wind: expected a procedure, got 1
