;;; Types by name.

;; `(typep x type)` tests for a type that has a predicate, or an `or`, `and`, `not`, `member`, `eql`
;; or range of such.
(defun typep (x type)
  (if (consp type) (%fits-compound x (car type) (cdr type)) (%fits x type)))

(defun %fits-compound (x head parts)
  (flet ((fits (type) (typep x type))
         (within (bound strict loose)
           (cond ((or (null bound) (eq bound '*)) t)
                 ((consp bound) (funcall strict x (car bound)))
                 (t (funcall loose x bound)))))
    (case head
      (or (and (some #'fits parts) t))
      (and (every #'fits parts))
      (not (not (fits (car parts))))
      ((member eql) (and (member x parts) t))
      (satisfies (and (funcall (car parts) x) t))
      (otherwise
       (and (fits head)
            (or (not (realp x))
                (and (within (car parts) #'> #'>=) (within (cadr parts) #'< #'<=))))))))

(defun %fits (x type)
  (case type
    ((t) t)
    (null (null x))
    (atom (atom x))
    (cons (consp x))
    (list (listp x))
    (symbol (symbolp x))
    (keyword (keywordp x))
    (number (numberp x))
    (real (realp x))
    (rational (rationalp x))
    (integer (integerp x))
    (fixnum (%fixnump x))
    (bignum (and (integerp x) (not (%fixnump x))))
    (ratio (and (rationalp x) (not (integerp x))))
    (boolean (or (null x) (eq x t)))
    (sequence (or (listp x) (vectorp x)))
    (simple-vector (and (vectorp x) (not (stringp x))))
    ((float single-float double-float) (floatp x))
    (character (characterp x))
    ((string simple-string) (stringp x))
    ((vector array) (vectorp x))
    (function (functionp x))
    (hash-table (hash-table-p x))
    (otherwise (and (%test (core:error-object? x)) (%condition-is x type)))))

;; `(type-of x)` is the name of a type that `x` has.
(defun type-of (x)
  (or (find x '(null boolean keyword symbol cons fixnum bignum ratio double-float character string
                simple-vector function hash-table)
            :test #'typep)
      (if (%test (core:error-object? x)) (core:%cl-condition-type x) t)))

;; `(typecase x (type form...)...)` runs the first clause whose type the value has.
(defmacro typecase (form &rest clauses)
  (let ((value (gensym)))
    (flet ((translate (clause)
             (destructuring-bind (type &rest body) clause
               (list (or (eq type 'otherwise) `(typep ,value ',type)) `(progn ,@body)))))
      `(let ((,value ,form)) (cond ,@(mapcar #'translate clauses))))))

;; `(etypecase x (type form...)...)` is `typecase`, but fails if no clause matches.
(defmacro etypecase (form &rest clauses)
  (let ((value (gensym)))
    `(let ((,value ,form))
       (typecase ,value ,@clauses (t (%wrong-type 'etypecase "one of the types" ,value))))))

;; `(check-type place type)` signals an error unless the value has the type.
(defmacro check-type (place type &optional description)
  (let ((value (gensym)))
    `(let ((,value ,place))
       (unless (typep ,value ',type)
         (%wrong-type 'check-type
                      ,(or description `(format nil "a value of type ~s" ',type))
                      ,value)))))
