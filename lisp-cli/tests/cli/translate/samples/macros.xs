#!xs
(%%% (prefix ||) (declare-name if if_))
(defmacro pick (,lisp Ok) (if lisp Ok nil))
(write (pick 3/4 (+ '|two words| '"\")))
(write (cons 1e300 '(0.5 -0)))
