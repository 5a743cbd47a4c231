(define-library (tally)
  (export bump! (rename count total) bump-twice! car)
  (import (scheme base))
  (cond-expand (r7rs (begin (define count 0))) (else (begin (define count 100))))
  (begin
    (define (step) 1)
    (define (bump!) (set! count (+ count (step))) count)
    (define-syntax bump-twice! (syntax-rules () ((_) (begin (set! count (+ count (step))) (bump!)))))))
(import (tally))
(define (step) 1000)
(list (bump!) (bump-twice!) total) ; expect: (1 3 3)
(set! total 0) ; expect error: imported from a library

(import (prefix (rename (only (tally) bump!) (bump! next)) tally:))
(tally:next) ; expect: 4
(eval '(car '(1)) (environment '(except (scheme base) car))) ; expect error: unbound variable `car`
(eval '(fold + 0 '(1 2)) (environment '(scheme base) '(srfi 1))) ; expect: 3
(eval '(match 1 (x x)) (environment '(inline-lisp))) ; expect: 1
(import (only (tally) step)) ; expect error: `step` is not among the names
(import (no such library)) ; expect error: cannot find the library (no such library)

(define-library (hollow) (export nothing))
(import (hollow)) ; expect error: does not define it
(define-library (ouroboros) (import (ouroboros)))
(import (ouroboros)) ; expect error: imports itself
(define-library (bare) (export f) (import (only (scheme base) define)) (begin (define (f) (display 1))))
(import (bare))
(f) ; expect error: unbound variable `display`
