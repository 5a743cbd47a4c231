;; Making, testing, reading and changing records run natively, with no exits.
(define-record-type point (make-point x y) point? (x point-x set-point-x!) (y point-y))
(define (walk steps)
  (let ((at (make-point 0 2)))
    (do ((i 0 (+ i 1))) ((= i steps) (and (point? at) (point-x at)))
      (set-point-x! at (+ (point-x at) (point-y at))))))
(walk 5) ; expect: 10
; expect native: walk

;; An accessor that is passed as a value.
(define (total field points)
  (if (null? points) 0 (+ (field (car points)) (total field (cdr points)))))
(define points (list (make-point 1 2) (make-point 3 4)))
(list (total point-x points) (total point-y points)) ; expect: (4 6)
; expect native: total
