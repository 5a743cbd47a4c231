;;; Hash tables (SRFI 69): counts by string keys, and a changing set of integer keys.

(define (make-words count)
  (let ((words (make-vector count "")))
    (do ((i 0 (+ i 1)))
        ((= i count) words)
      (vector-set! words i (string-append "word" (number->string i))))))

(define (benchmark size)
  (let ((words (make-words 2000))
        (counts (make-hash-table equal?))
        (present (make-hash-table eqv?)))
    (do ((i 0 (+ i 1))
         (seed 1 (modulo (* seed 48271) 2147483647)))
        ((= i size))
      (let ((word (vector-ref words (modulo seed 2000)))
            (key (* 7 (modulo seed 50021))))
        (hash-table-set! counts word (+ (hash-table-ref/default counts word 0) 1))
        (if (hash-table-ref/default present key #f)
            (hash-table-delete! present key)
            (hash-table-set! present key i))))
    (+ (hash-table-fold counts (lambda (word count total) (+ total (* count count))) 0)
       (hash-table-fold present (lambda (key i total) (+ total i)) 0))))

;; (benchmark 3000) => 4284581
;; (benchmark 1200000) => 29439184689
(display (benchmark 1200000))
(newline)
