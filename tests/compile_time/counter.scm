(export next! total)

(define count 0)

;; Counts one more, and gives the count.
(define (next!)
  (set! count (+ count 1))
  count)

(define (total) count)
