#!cl
;;; Integer loops over a vector: sorting pseudo-random numbers in place.

(defun random-vector (size)
  (let ((numbers (make-array size :initial-element 0))
        (seed 1))
    (dotimes (i size numbers)
      (setf (aref numbers i) seed)
      (setq seed (mod (* seed 48271) 2147483647)))))

(defun quicksort (numbers low high)
  (when (< low high)
    (let ((pivot (aref numbers low)) (i low) (j high))
      (loop while (<= i j)
            do (loop while (< (aref numbers i) pivot) do (incf i))
               (loop while (> (aref numbers j) pivot) do (decf j))
               (when (<= i j)
                 (rotatef (aref numbers i) (aref numbers j))
                 (incf i)
                 (decf j)))
      (quicksort numbers low j)
      (quicksort numbers i high))))

(defun benchmark (size)
  (let ((numbers (random-vector size))
        (checksum 0))
    (quicksort numbers 0 (- size 1))
    (dotimes (i size checksum)
      (setq checksum (mod (+ (* checksum 31) (aref numbers i)) 1000000007)))))

;; (benchmark 500) => 155239259
;; (benchmark 350000) => 985839913
(format t "~d~%" (benchmark 350000))
