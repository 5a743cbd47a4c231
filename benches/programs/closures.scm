;;; Closures made and called through higher-order procedures.

(define (compose f g)
  (lambda (x) (f (g x))))

(define (adder amount)
  (lambda (x) (+ x amount)))

(define (scaler factor)
  (lambda (x) (* x factor)))

(define (make-counter)
  (let ((count 0))
    (lambda ()
      (set! count (+ count 1))
      count)))

(define (keep wanted? items)
  (cond ((null? items) '())
        ((wanted? (car items)) (cons (car items) (keep wanted? (cdr items))))
        (else (keep wanted? (cdr items)))))

(define (accumulate combine total items)
  (if (null? items)
      total
      (accumulate combine (combine total (car items)) (cdr items))))

(define (benchmark size)
  (let ((numbers '(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20))
        (next! (make-counter)))
    (do ((i 1 (+ i 1))
         (total 0 (accumulate (lambda (sum x) (modulo (+ sum x (next!)) 1000003))
                              total
                              (keep (lambda (x) (> (modulo x 7) (modulo i 3)))
                                    (map (compose (adder i) (scaler 3)) numbers)))))
        ((> i size) total))))

;; (benchmark 50) => 295144
;; (benchmark 60000) => 973426
(display (benchmark 60000))
(newline)
