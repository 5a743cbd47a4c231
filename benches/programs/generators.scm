;;; Generators made of continuations: a recursive walk that hands out one leaf at a time.

;; Returns a procedure that gives the next value that `produce` yields, or #f at the end.
(define (make-generator produce)
  (define return #f)
  (define (yield value)
    (call/cc (lambda (k)
               (set! resume k)
               (return value))))
  (define (resume ignored)
    (produce yield)
    (return #f))
  (lambda ()
    (call/cc (lambda (k)
               (set! return k)
               (resume #f)))))

(define (walk depth label yield)
  (if (= depth 0)
      (yield label)
      (begin
        (walk (- depth 1) (* label 2) yield)
        (walk (- depth 1) (+ (* label 2) 1) yield))))

(define (sum-leaves label)
  (let ((next (make-generator (lambda (yield) (walk 10 label yield)))))
    (let loop ((total 0))
      (let ((leaf (next)))
        (if leaf (loop (+ total leaf)) total)))))

(define (benchmark size)
  (do ((label 1 (+ label 1))
       (total 0 (+ total (sum-leaves label))))
      ((> label size) total)))

;; (benchmark 2) => 4193280
;; (benchmark 1500) => 1181220096000
(display (benchmark 1500))
(newline)
