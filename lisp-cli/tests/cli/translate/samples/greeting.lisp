#!cl
(defun greet (name &optional (mark #\!)) (format t "Hello, ~a~a~%" name mark))
(greet "cl")
(print (list :key nil t 1/2 #'car))
