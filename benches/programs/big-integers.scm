;;; Big integers: long and short multiplication, division, a square root, and printing.

(define (factorial n)
  (do ((i 2 (+ i 1))
       (product 1 (* product i)))
      ((> i n) product)))

(define (fibonacci n)
  (do ((i 0 (+ i 1))
       (a 0 b)
       (b 1 (+ a b)))
      ((= i n) a)))

;; Newton's method, from a first guess that is too large.
(define (integer-root n guess)
  (let ((better (quotient (+ (* guess guess) n) (* 2 guess))))
    (if (< better guess) (integer-root n better) guess)))

(define (digit-sum n)
  (let ((digits (number->string n)))
    (do ((i 0 (+ i 1))
         (total 0 (+ total (- (char->integer (string-ref digits i)) (char->integer #\0)))))
        ((= i (string-length digits)) total))))

(define (benchmark size)
  (let ((scale (expt 10 size)))
    (+ (digit-sum (factorial (quotient size 2)))
       (digit-sum (fibonacci (* size 2)))
       (digit-sum (integer-root (* 2 scale scale) (* 2 scale))))))

;; (benchmark 200) => 1930
;; (benchmark 30000) => 427558
(display (benchmark 30000))
(newline)
