;; Loops over fixnums and floats run natively, with no exits.
(define (sum-of-multiples n)
  (do ((i 0 (+ i 1))
       (total 0 (if (= (modulo i 3) 0) (+ total i) total)))
      ((= i n) total)))
(sum-of-multiples 10) ; expect: 18
; expect native: sum-of-multiples

(define (hash-of n)
  (let loop ((i 0) (hash 1))
    (if (< i n)
        (loop (+ i 1) (bitwise-and (bitwise-xor (arithmetic-shift hash 1) 1) 255))
        hash)))
(hash-of 3) ; expect: 15
; expect native: hash-of

(define (halve-repeatedly x times)
  (do ((i 0 (+ i 1)) (x x (* x 0.5))) ((= i times) x)))
(halve-repeatedly 64.0 8) ; expect: 0.25
; expect native: halve-repeatedly

;; Floats with fixnums, and a result that needs an object.
(define (scaled-norm n)
  (do ((i 3 (+ i 1)) (total 0.0 (+ total (* i i))))
      ((> i n) (* 2e100 (sqrt total)))))
(> (scaled-norm 4) 9e100) ; expect: #t
; expect native: scaled-norm

(define (count-pairs n)
  (do ((i 0 (+ i 1))
       (count 0 (do ((j 0 (+ j 1)) (count count (+ count 1))) ((= j i) count))))
      ((= i n) count)))
(count-pairs 5) ; expect: 10
; expect native: count-pairs

;; Bignums go through a helper, which is no exit.
(define (factorial n)
  (do ((i 1 (+ i 1)) (product 1 (* product i))) ((> i n) product)))
(factorial 21) ; expect: 51090942171709440000
; expect native: factorial
