;;; Printing. There is one stream, standard output, so a `stream` argument is ignored.

;; `(prin1-to-string x)` is what `prin1` would write.
(definline prin1-to-string (x) (core:%cl-text x t))

;; `(princ-to-string x)` is what `princ` would write.
(definline princ-to-string (x) (core:%cl-text x nil))

;; `(write-to-string x [:escape])` is what `write` would write.
(defun write-to-string (x &key (escape t)) (core:%cl-text x escape))

;; `(write x [:escape])` is `prin1`, or `princ` if `:escape` is `nil`.
(defun write (x &key (escape t) stream) (core:%cl-write x escape))

;; `(prin1 x)` writes `x` so that it can be read back.
(defun prin1 (x &optional stream) (core:%cl-write x t))

;; `(princ x)` writes `x` for people: with no quotes, bars or escapes.
(defun princ (x &optional stream) (princ x))

(defshortcut princ (x) (core:%cl-write x nil))

;; `(print x)` writes a newline, `x` as `prin1` does, and a space.
(defun print (x &optional stream)
  (format t "\n~s " x)
  x)

;; `(write-string string)` writes its characters.
(defun write-string (string &optional stream)
  (if (stringp string) (princ string) (%wrong-type 'write-string "a string" string)))

;; `(write-line string)` writes its characters and a newline.
(defun write-line (string &optional stream)
  (write-string string)
  (terpri)
  string)

;; `(write-char character)` writes one character.
(defun write-char (x &optional stream)
  (princ (character x)))

;; `(terpri)` writes a newline.
(defun terpri (&optional stream) (terpri))

(defshortcut terpri () (princ #\Newline) nil)

;; `(fresh-line)` writes a newline unless a line has just begun, and says whether it did.
(defun fresh-line (&optional stream)
  (and (> (core:%cl-column) 0) (not (terpri))))

;; `(finish-output)` sends what is buffered to standard output.
(defun finish-output (&optional stream)
  (core:flush-output-port)
  nil)

;; `(force-output)` is `finish-output`.
(defun force-output (&optional stream) (finish-output))

;; `(format destination template argument...)` writes for `t`, and returns a string for `nil`.
(defun format (destination template &rest arguments)
  (cond ((null destination) (core:%cl-format template arguments))
        ((eq destination t) (core:%cl-write-format template arguments))
        (t (%wrong-type 'format "T or NIL" destination))))
