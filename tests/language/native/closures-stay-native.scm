;; Making closures, calling unknown ones and assigning variables run natively, with no exits.
(define (adder n) (lambda (x) (+ x n)))
(define (add-all n)
  (do ((i 0 (+ i 1)) (total 0 ((adder i) total))) ((= i n) total)))
(add-all 5) ; expect: 10
; expect native: add-all

(define (chain procedures x)
  (if (null? procedures) x (chain (cdr procedures) ((car procedures) x))))
(define steps (list (adder 1) (lambda (x) (* x 2)) abs (adder 10)))
(chain steps -4) ; expect: 16
; expect native: chain

(define (make-counter) (let ((count 0)) (lambda () (set! count (+ count 1)) count)))
(define (count-to n)
  (let ((next (make-counter)))
    (let loop () (let ((count (next))) (if (< count n) (loop) count)))))
(count-to 7) ; expect: 7
; expect native: count-to

(define tally 0)
(define (tally-to n)
  (set! tally 0)
  (do ((i 0 (+ i 1))) ((= i n) tally) (set! tally (+ tally 2))))
(tally-to 4) ; expect: 8
; expect native: tally-to
