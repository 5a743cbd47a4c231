;; The names that `match` uses are not the program's.
(let ((car cdr) (pair? #f) (equal? #f) (if list) (reverse #f))
  (match '(1 (2 3) (4 5)) ((1 (value next) ...) (if value next)))) ; expect: ((2 4) (3 5))
(match '(1 2 3 4 5 6 7) ((loop rest size item probe dots other ...) (list loop rest size item probe dots other)))
; expect: (1 2 3 4 5 6 (7))
(match '(1 2 3) ((self first second) (list self first second))) ; expect: (1 2 3)
(define-syntax second-is
  (syntax-rules () ((_ name value) (match value ((x name) (list x name))))))
(second-is x '(1 2)) ; expect: (1 2)
