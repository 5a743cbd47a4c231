;; Strings and characters are handled natively, with no exits.
(define (count-letters text)
  (do ((i 0 (+ i 1))
       (count 0 (if (char<=? #\a (string-ref text i) #\z) (+ count 1) count)))
      ((= i (string-length text)) count)))
(count-letters "a λ, b") ; expect: 2
; expect native: count-letters

(define (with-dashes text)
  (let ((copy (string-copy text)))
    (do ((i 0 (+ i 1))) ((= i (string-length copy)) copy)
      (when (char=? (string-ref copy i) #\space) (string-set! copy i #\-)))))
(with-dashes "a b c") ; expect: "a-b-c"
; expect native: with-dashes

(define (digits n)
  (do ((i 0 (+ i 1)) (text "" (string-append text (number->string i)))) ((= i n) text)))
(digits 4) ; expect: "0123"
; expect native: digits
