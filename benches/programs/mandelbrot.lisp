#!cl
;;; Floats in local variables: counts the points of a grid that lie in the Mandelbrot set.

(defun insidep (real imaginary)
  (let ((x 0.0) (y 0.0))
    (loop for steps from 0
          do (let ((xx (* x x)) (yy (* y y)))
               (cond ((> (+ xx yy) 4.0) (return nil))
                     ((= steps 100) (return t))
                     (t (psetq x (+ (- xx yy) real) y (+ (* 2.0 x y) imaginary))))))))

(defun benchmark (size)
  (let ((step (/ 2.5 size)) (count 0))
    (dotimes (row size count)
      (dotimes (column size)
        (when (insidep (- (* column step) 2.0) (- (* row step) 1.25))
          (incf count))))))

;; (benchmark 20) => 109
;; (benchmark 500) => 61967
(format t "~d~%" (benchmark 500))
