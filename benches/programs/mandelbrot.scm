;;; Floats in local variables: counts the points of a grid that lie in the Mandelbrot set.

(define (inside? real imaginary)
  (let loop ((x 0.0) (y 0.0) (steps 0))
    (let ((xx (* x x)) (yy (* y y)))
      (cond ((> (+ xx yy) 4.0) #f)
            ((= steps 100) #t)
            (else (loop (+ (- xx yy) real) (+ (* 2.0 x y) imaginary) (+ steps 1)))))))

(define (benchmark size)
  (let ((step (/ 2.5 size)) (count 0))
    (do ((row 0 (+ row 1)))
        ((= row size) count)
      (do ((column 0 (+ column 1)))
          ((= column size))
        (when (inside? (- (* column step) 2.0) (- (* row step) 1.25))
          (set! count (+ count 1)))))))

;; (benchmark 20) => 109
;; (benchmark 500) => 61967
(display (benchmark 500))
(newline)
