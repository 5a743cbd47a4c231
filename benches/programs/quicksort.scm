;;; Integer loops over a vector: sorting pseudo-random numbers in place.

(define (random-vector size)
  (let ((numbers (make-vector size 0)))
    (do ((i 0 (+ i 1))
         (seed 1 (modulo (* seed 48271) 2147483647)))
        ((= i size) numbers)
      (vector-set! numbers i seed))))

(define (quicksort! numbers low high)
  (when (< low high)
    (let ((pivot (vector-ref numbers low)))
      (let partition ((i low) (j high))
        (if (<= i j)
            (let ((i (do ((i i (+ i 1))) ((>= (vector-ref numbers i) pivot) i)))
                  (j (do ((j j (- j 1))) ((<= (vector-ref numbers j) pivot) j))))
              (if (<= i j)
                  (let ((saved (vector-ref numbers i)))
                    (vector-set! numbers i (vector-ref numbers j))
                    (vector-set! numbers j saved)
                    (partition (+ i 1) (- j 1)))
                  (partition i j)))
            (begin
              (quicksort! numbers low j)
              (quicksort! numbers i high)))))))

(define (benchmark size)
  (let ((numbers (random-vector size)))
    (quicksort! numbers 0 (- size 1))
    (do ((i 0 (+ i 1))
         (checksum 0 (modulo (+ (* checksum 31) (vector-ref numbers i)) 1000000007)))
        ((= i size) checksum))))

;; (benchmark 500) => 155239259
;; (benchmark 350000) => 985839913
(display (benchmark 350000))
(newline)
