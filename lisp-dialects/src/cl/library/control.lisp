;;; Functions as values, multiple values, dynamic exits and errors.

(defun %coerce-function (designator)
  (cond ((symbolp designator) (core:cl-function designator))
        ((and (consp designator) (eq (car designator) 'lambda)) (eval designator))
        (t (%wrong-type 'funcall "a function" designator))))

(defun %wrong-type (who expected value)
  (core:%wrong-type who expected value))

;; The function that `designator` stands for, unless that is `nil`.
(definline %optional (designator) (and designator (%designated designator)))

;; `(funcall function argument...)` calls a function.
(defun funcall (function &rest arguments)
  (apply function arguments))

;; `(apply function argument... list)` calls a function with the arguments, then the items of the list.
(defun apply (function argument &rest more)
  (apply function (core:%apply core:cons* argument more)))

;; `(eval form)` runs a form with only the globals in sight.
(defun eval (form)
  (core:%evaluate #'%eval form))

(defun %eval (form)
  (let ((step (core:cl-prepare form)))
    (if (listp step) (%eval-each step) (%call step))))

(defun %eval-each (forms)
  (cond ((cdr forms) (%eval (car forms)) (%eval-each (cdr forms)))
        (t (%eval (car forms)))))

;; `(macroexpand-1 form)` expands a use of one of the program's own macros, once.
(defun macroexpand-1 (form &optional environment)
  (let ((transformer (and (consp form) (symbolp (car form)) (core:cl-macro (car form)))))
    (if transformer (values (apply transformer (cdr form)) t) (values form nil))))

;; `(macroexpand form)` expands for as long as the head is one of the program's own macros.
(defun macroexpand (form &optional environment)
  (labels ((again (form changed)
             (if (and (consp form) (symbolp (car form)) (core:cl-macro (car form)))
                 (again (macroexpand-1 form) t)
                 (values form changed))))
    (again form nil)))

;; `(identity x)` is its argument.
(definline identity (x) x)

;; `(constantly x)` is a function that always returns `x`.
(defun constantly (x)
  (lambda (&rest ignored) x))

;; `(complement function)` is the opposite predicate.
(defun complement (function)
  (lambda (&rest arguments) (not (apply function arguments))))

;; `(not x)` says whether `x` is `nil`.
(defun not (x) (not x))

;; `(null x)` says whether `x` is `nil`.
(defun null (x) (not x))

;; `(eq a b)` says whether the two are the same object.
(defpredicate eq core:eq?)

;; `(eql a b)` is `eq`, but compares numbers of one type by value.
(defpredicate eql core:eqv?)

;; `(equal a b)` compares pairs and strings by content, and all else by `eql`.
(defpredicate equal core:%cl-equal?)

;; `(equalp a b)` compares arrays by content too, numbers by `=`, and ignores case.
(defpredicate equalp core:%cl-equalp?)

;; `(functionp x)` says whether `x` is a function object.
(defpredicate functionp core:procedure?)

;; `(gc)` reclaims unreachable memory now, and reports on standard error.
(defun gc ()
  (core:gc)
  (core:write-string (format nil "gc: ~d bytes in use~%" (core:%cl-heap-bytes))
                     (core:current-error-port))
  nil)

;; `(case key (keys form...)...)` runs the first clause that has a key `equal` to the value.
(defmacro case (key &rest clauses)
  (let ((value (gensym)))
    (labels ((test (key)
               (if (or (symbolp key) (numberp key) (characterp key)) `(eql ,value ',key) `(equal ,value ',key)))
             (translate (clause)
               (unless (consp clause)
                 (error "case: expected (keys form...), got ~s" clause))
               (let ((keys (car clause)))
                 (list (cond ((or (eq keys t) (eq keys 'otherwise)) t)
                             ((listp keys) `(or ,@(mapcar #'test keys)))
                             (t (test keys)))
                       `(progn ,@(cdr clause))))))
      `(let ((,value ,key)) (cond ,@(mapcar #'translate clauses))))))

;; `(ecase key (keys form...)...)` is `case`, but fails if no clause matches.
(defmacro ecase (key &rest clauses)
  (let ((value (gensym)))
    `(let ((,value ,key))
       (case ,value ,@clauses (t (%wrong-type 'ecase "one of the keys" ,value))))))

;; `(prog1 first form...)` runs all the forms, and returns the value of the first.
(defmacro prog1 (first &rest forms)
  (let ((value (gensym)))
    `(let ((,value ,first)) ,@forms ,value)))

;; `(prog2 first second form...)` runs all the forms, and returns the value of the second.
(defmacro prog2 (first second &rest forms)
  `(progn ,first (prog1 ,second ,@forms)))

;; `(eval-when (situation...) form...)` is `progn`, if `:execute` is among the situations.
(defmacro eval-when (situations &rest body)
  (and (or (member :execute situations) (member 'eval situations)) `(progn ,@body)))

;; `(the type form)` is the form; the type is ignored.
(defmacro the (type form) form)

;; `(values x...)` returns all its arguments.
(defun values (&rest all)
  (%values all))

;; `(values-list list)` returns all the items.
(defun values-list (list)
  (length list)
  (%values (copy-list list)))

;; `(multiple-value-setq (variable...) form)` assigns the values of a form, and returns the first.
(defmacro multiple-value-setq (variables form)
  `(values (setf (values ,@variables) ,form)))

;; `(multiple-value-call function form...)` calls a function with all the values of all the forms.
(defmacro multiple-value-call (function &rest forms)
  `(apply ,function (append ,@(mapcar (lambda (form) `(multiple-value-list ,form)) forms))))

;; `(multiple-value-prog1 first form...)` runs all the forms, and returns the values of the first.
(defmacro multiple-value-prog1 (first &rest forms)
  `(values-list (prog1 (multiple-value-list ,first) ,@forms)))

;; `(nth-value index form)` is one of the values of a form.
(defmacro nth-value (index form)
  `(nth ,index (multiple-value-list ,form)))

;; `(catch tag form...)` runs the forms, until a `throw` to the tag.
(defmacro catch (tag &rest body)
  `(%catch ,tag (lambda () ,@body)))

(defalias %catch core:%cl-catch)

;; `(throw tag value)` makes the innermost `catch` of the tag return the value.
(defmacro throw (tag value)
  `(%throw ,tag (lambda () ,value)))

(defun %throw (tag value)
  (let ((catcher (core:assq tag (core:%cl-catchers))))
    (unless catcher
      (error "there is no catch for the tag ~s" tag))
    (core:call-with-values value (cdr catcher))))

;; `(unwind-protect form cleanup...)` runs the cleanup forms however the form is left.
(defmacro unwind-protect (form &rest cleanup)
  `(%protect (lambda () ,form) (lambda () ,@cleanup)))

(defun %protect (body cleanup)
  (core:dynamic-wind core:void body (lambda () (%keeping-values (%call cleanup)))))

;; `(error template argument...)` signals an error; any object but a string is itself the message.
(defun error (datum &rest arguments)
  (cond ((stringp datum) (core:error (core:%cl-format datum arguments)))
        ((%test (core:error-object? datum)) (core:raise datum))
        (t (core:error (prin1-to-string datum)))))

;; `(assert test [(place...) template argument...])` signals an error if the test is `nil`.
(defmacro assert (test &optional places &rest message)
  `(unless ,test
     (error ,@(or message (list "the assertion ~s failed" `',test)))))

;; `(handler-case form (type ([variable]) form...)...)` runs the first clause that fits an error.
(defmacro handler-case (form &rest clauses)
  (let ((raised (gensym)) (success (assoc :no-error clauses)) (done (gensym)))
    (flet ((translate (clause)
             (destructuring-bind (type (&optional (variable (gensym))) &rest body) clause
               `((%condition-is ,raised ',type) (lambda () (let ((,variable ,raised)) ,@body))))))
      (if success
          `(block ,done
             (multiple-value-call (lambda ,@(cdr success))
               (block ,raised
                 (return-from ,done
                   (handler-case (return-from ,raised ,form) ,@(remove success clauses))))))
          `(%handle (lambda () (%guarded ,form))
                    (lambda (,raised) (cond ,@(mapcar #'translate clauses))))))))

(defalias %handle core:%cl-handle)

(defun %condition-is (raised type)
  (let ((own (core:%cl-condition-type raised)))
    (case type
      ((t condition serious-condition error) t)
      (arithmetic-error (%condition-is raised 'division-by-zero))
      (cell-error (or (eq own 'unbound-variable) (eq own 'undefined-function)))
      (otherwise
       (if (consp type)
           (and (eq (car type) 'or) (some (lambda (type) (%condition-is raised type)) (cdr type)))
           ;; `(error 'type-error)` has the type as its message.
           (or (eq own type) (equal (princ-to-string raised) (symbol-name type))))))))

;; `(ignore-errors form...)` returns `nil` and the condition if the forms signal an error.
(defmacro ignore-errors (&rest body)
  (let ((raised (gensym)))
    `(%handle (lambda () (%guarded (progn ,@body)))
              (lambda (,raised) (lambda () (values nil ,raised))))))
