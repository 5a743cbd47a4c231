;;; Loops. Each expands to `tagbody` and `setq`, which become jumps and registers.

;; A `tagbody` that runs `body` and then `steps` for as long as `test` holds.
(defun %while (test body steps)
  (let ((top (gensym)) (end (gensym)))
    `(tagbody ,top (unless ,test (go ,end)) ,(%statements body) ,@steps (go ,top) ,end)))

(defun %statements (body)
  `(tagbody ,@body))

;; `(for variable start end form...)` counts from `start` to just below `end`.
(defmacro for (variable start end &rest body)
  (let ((limit (gensym)))
    `(let ((,variable ,start) (,limit ,end))
       ,(%while `(< ,variable ,limit)
                (list `(progn ,@body))
                (list `(setq ,variable (+ ,variable 1)))))))

;; `(inner-for name variable start end form...)` is `for`; the name is ignored.
(defmacro inner-for (name variable start end &rest body)
  `(for ,variable ,start ,end ,@body))

;; `(dotimes (variable count [result]) form...)` counts from 0 to just below `count`.
(defmacro dotimes ((variable count &optional result) &rest body)
  (let ((limit (gensym)))
    `(block nil
       (let ((,limit ,count) (,variable 0))
         ,(%while `(< ,variable ,limit) body (list `(setq ,variable (+ ,variable 1))))
         ,result))))

;; `(dolist (variable list [result]) form...)` runs the forms for each item.
(defmacro dolist ((variable list &optional result) &rest body)
  (let ((rest (gensym)))
    `(block nil
       (let ((,rest ,list))
         ,(%while `(%more ,rest)
                  (list `(let ((,variable (car ,rest))) ,(%statements body)))
                  (list `(setq ,rest (cdr ,rest)))))
       ,(and result `(let (,variable) ,result)))))

(definline %more (list) (not (%test (core:null? list))))

(defun %do (binder assigner variables test results body)
  (let* ((step (lambda (it) (and (consp it) (cddr it) (list (car it) (caddr it)))))
         (steps (core:concatenate! (mapcar step variables))))
    `(block nil
       (,binder ,(mapcar (lambda (it) (if (consp it) (list (car it) (cadr it)) it)) variables)
        ,(%while `(not ,test) body (list (cons assigner steps)))
        ,@results))))

;; `(do ((variable first [next])...) (test result...) form...)` steps its variables in parallel.
(defmacro do (variables (test &rest results) &rest body)
  (%do 'cl:let 'cl:psetq variables test results body))

;; `(do* ...)` is `do`, but binds and steps its variables in order.
(defmacro do* (variables (test &rest results) &rest body)
  (%do 'cl:let* 'cl:setq variables test results body))

;; `(prog (binding...) item...)` is a `tagbody` inside a `let` inside a block named `nil`.
(defmacro prog (bindings &rest body)
  `(block nil (let ,bindings (tagbody ,@body))))

;; `(prog* (binding...) item...)` is `prog`, with `let*`.
(defmacro prog* (bindings &rest body)
  `(block nil (let* ,bindings (tagbody ,@body))))

;; For `loop`: puts `list` after the pair `last`, and gives the new last pair.
(definline %splice (last list) (last (rplacd last list)))
