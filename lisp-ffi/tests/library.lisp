(defvar *calls* 0)

(defun describe-item (name &key prices)
  (incf *calls*)
  (format t "~a: ~{~a~^, ~}" name prices)
  (list name (reduce #'+ prices) (eq name 'plum)))
