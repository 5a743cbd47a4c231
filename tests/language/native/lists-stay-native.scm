;; Lists are built, walked and changed natively, with no exits.
(define (count-down n) (if (= n 0) '() (cons n (count-down (- n 1)))))
(define (reverse-in-place items)
  (let loop ((items items) (done '()))
    (if (pair? items)
        (let ((rest (cdr items))) (set-cdr! items done) (loop rest items))
        done)))
(reverse-in-place (count-down 4)) ; expect: (1 2 3 4)
; expect native: count-down reverse-in-place

;; The library's procedures, in Rust and in Scheme.
(define (look-up-all keys table)
  (map (lambda (key) (cdr (assq key table))) (filter symbol? keys)))
(look-up-all '(b 5 a) '((a . 1) (b . 2))) ; expect: (2 1)
; expect native: look-up-all
