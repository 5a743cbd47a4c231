;;; Keeps `megabytes` of small trees alive, and replaces each of them `rounds` times on average,
;;; at random. A fifth of what is allocated stays long enough to grow old.

(define depth 10)
(define pairs-in-tree (- (expt 2 depth) 1))

(define (tree depth)
  (if (= depth 0) '() (cons (tree (- depth 1)) (tree (- depth 1)))))

(define forest (make-vector (quotient (* megabytes 1024 1024) (* 16 pairs-in-tree))))
(define latest #f)
(define replacements (* rounds (vector-length forest)))

(do ((index 0 (+ index 1))) ((= index (vector-length forest)))
  (vector-set! forest index (tree depth)))

(do ((count 0 (+ count 1)) (seed 1 (modulo (* seed 48271) 2147483647))) ((= count replacements))
  (vector-set! forest (modulo seed (vector-length forest)) (tree depth))
  (do ((spare 0 (+ spare 1))) ((= spare 4))
    (set! latest (tree depth))))

(display "allocations: ")
(display (* 5 replacements pairs-in-tree))
(newline)

;; Linux tells the peak of resident memory here.
(when (file-exists? "/proc/self/status")
  (display (call-with-input-file "/proc/self/status" (lambda (port) (read-string 10000 port)))))
