;;; Short-lived lists: merge sort of many small ones.

(define (random-list count seed)
  (if (= count 0)
      '()
      (cons (modulo seed 1000) (random-list (- count 1) (modulo (* seed 48271) 2147483647)))))

(define (merge-lists a b)
  (cond ((null? a) b)
        ((null? b) a)
        ((<= (car a) (car b)) (cons (car a) (merge-lists (cdr a) b)))
        (else (cons (car b) (merge-lists a (cdr b))))))

(define (merge-sort items)
  (if (or (null? items) (null? (cdr items)))
      items
      (let deal ((items items) (left '()) (right '()))
        (if (null? items)
            (merge-lists (merge-sort left) (merge-sort right))
            (deal (cdr items) (cons (car items) right) left)))))

(define (checksum items total)
  (if (null? items)
      total
      (checksum (cdr items) (modulo (+ (* total 31) (car items)) 1000003))))

(define (benchmark size)
  (do ((seed 1 (+ seed 1))
       (total 0 (checksum (merge-sort (random-list 100 seed)) total)))
      ((> seed size) total)))

;; (benchmark 5) => 10741
;; (benchmark 1500) => 949108
(display (benchmark 1500))
(newline)
