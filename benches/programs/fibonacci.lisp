#!cl
;;; Calls and returns, with a little integer arithmetic.

(defun fibonacci (n)
  (if (< n 2)
      n
      (+ (fibonacci (- n 1)) (fibonacci (- n 2)))))

(defun benchmark (size)
  (fibonacci size))

;; (benchmark 15) => 610
;; (benchmark 33) => 3524578
(format t "~d~%" (benchmark 33))
