#!cl
;;; Closures made and called through higher-order functions.

(defun compose (f g)
  (lambda (x) (funcall f (funcall g x))))

(defun adder (amount)
  (lambda (x) (+ x amount)))

(defun scaler (factor)
  (lambda (x) (* x factor)))

(defun make-counter ()
  (let ((count 0))
    (lambda () (incf count))))

(defun keep (wanted items)
  (cond ((null items) nil)
        ((funcall wanted (car items)) (cons (car items) (keep wanted (cdr items))))
        (t (keep wanted (cdr items)))))

(defun accumulate (combine total items)
  (if (null items)
      total
      (accumulate combine (funcall combine total (car items)) (cdr items))))

(defun benchmark (size)
  (let ((numbers '(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20))
        (next (make-counter)))
    (do ((i 1 (+ i 1))
         (total 0 (accumulate (lambda (sum x) (mod (+ sum x (funcall next)) 1000003))
                              total
                              (keep (lambda (x) (> (mod x 7) (mod i 3)))
                                    (mapcar (compose (adder i) (scaler 3)) numbers)))))
        ((> i size) total))))

;; (benchmark 50) => 295144
;; (benchmark 60000) => 973426
(format t "~d~%" (benchmark 60000))
