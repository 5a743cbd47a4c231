#!cl
;;; Hash tables: counts by string keys, and a changing set of integer keys.

(defun make-words (count)
  (let ((words (make-array count)))
    (dotimes (i count words)
      (setf (aref words i) (concat "word" (inttostr i))))))

(defun benchmark (size)
  (let ((words (make-words 2000))
        (counts (make-hash-table :test 'equal))
        (present (make-hash-table))
        (total 0))
    (do ((i 0 (+ i 1))
         (seed 1 (mod (* seed 48271) 2147483647)))
        ((= i size))
      (let ((key (* 7 (mod seed 50021))))
        (incf (gethash (aref words (mod seed 2000)) counts 0))
        (if (gethash key present)
            (remhash key present)
            (setf (gethash key present) i))))
    (maphash (lambda (word count) (incf total (* count count))) counts)
    (maphash (lambda (key i) (incf total i)) present)
    total))

;; (benchmark 3000) => 4284581
;; (benchmark 1200000) => 29439184689
(format t "~d~%" (benchmark 1200000))
