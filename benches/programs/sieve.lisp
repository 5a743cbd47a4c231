#!cl
;;; Integer loops over a vector: the sieve of Eratosthenes.

(defun count-primes (limit)
  (let ((prime (make-array (+ limit 1) :initial-element t))
        (count 0))
    (loop for n from 2 to limit
          when (aref prime n)
            do (loop for multiple from (* n n) to limit by n
                     do (setf (aref prime multiple) nil))
               (incf count))
    count))

(defun benchmark (size)
  (loop for i from 1 to size sum (count-primes (* i 1000))))

;; (benchmark 3) => 901
;; (benchmark 120) => 719415
(format t "~d~%" (benchmark 120))
