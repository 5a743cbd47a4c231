#!cl
;;; Strings: builds lines of text, splits them into fields, and converts and compares those.

(defun make-line (n)
  (concatenate 'string "item-" (princ-to-string n)
               "," (princ-to-string (mod (* n 7919) 10007))
               ",shelf " (princ-to-string (mod n 97))
               ",in stock"))

(defun split-fields (line)
  (let ((start 0) (fields nil))
    (dotimes (i (length line))
      (when (char= (char line i) #\,)
        (push (subseq line start i) fields)
        (setq start (+ i 1))))
    (reverse (cons (subseq line start) fields))))

(defun score (line)
  (let* ((fields (split-fields line))
         (label (concatenate 'string (string-upcase (first fields)) "/" (third fields))))
    (+ (parse-integer (second fields))
       (length label)
       (if (string< label "ITEM-5") 1 0))))

(defun benchmark (size)
  (loop for n from 1 to size sum (score (make-line n))))

;; (benchmark 100) => 504952
;; (benchmark 130000) => 652950514
(format t "~d~%" (benchmark 130000))
