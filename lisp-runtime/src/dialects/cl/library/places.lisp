;;; Places: `setf` and the macros that change a place in terms of its value.

;; The same place as a variable, or as a call of one of the accessors that `%store` knows.
(defun %plain-place (place)
  (if (atom place) place (%plain-call (macroexpand place))))

(defun %plain-call (place)
  (case (and (consp place) (car place))
    (first (list 'car (cadr place)))
    (rest (list 'cdr (cadr place)))
    (second (list 'nth 1 (cadr place)))
    (third (list 'nth 2 (cadr place)))
    (fourth (list 'nth 3 (cadr place)))
    (fifth (list 'nth 4 (cadr place)))
    ((svref schar) (cons 'aref (cdr place)))
    ((caar cadr caaar caadr cadar caddr caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr)
     (list 'car (%inner-access place)))
    ((cdar cddr cdaar cdadr cddar cdddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr)
     (list 'cdr (%inner-access place)))
    (otherwise place)))

;; `(cdr x)` for `(cadr x)`, and so on.
(defun %inner-access (place)
  (cons (intern (concat "CL:C" (subseq (symbol-name (car place)) 2))) (cdr place)))

;; The form that stores `value` in a plain place, and returns it.
(defun %store (place value)
  (if (atom place)
      `(setq ,place ,value)
      (let ((operands (cdr place)))
        (case (car place)
          (car `(%set-car ,@operands ,value))
          (cdr `(%set-cdr ,@operands ,value))
          (nth `(%set-car (nthcdr ,@operands) ,value))
          ((aref char) `(%set-aref ,@operands ,value))
          (elt `(%set-elt ,@operands ,value))
          (gethash `(%set-gethash ,(car operands) ,(cadr operands) ,(caddr operands) ,value))
          (symbol-value `(set ,@operands ,value))
          (symbol-function `(%set-symbol-function ,@operands ,value))
          (getf (let ((new (gensym)))
                  `(let ((,new ,value))
                     (setf ,(car operands) (%put ,(car operands) ,(cadr operands) ,new))
                     ,new)))
          (otherwise (error "setf: ~s is not a place" place))))))

;; Calls `make` with a form that reads the place and with the place itself, whose operands are
;; evaluated only once.
(defun %change (place make)
  (let ((place (%plain-place place)) (bindings nil))
    (when (consp place)
      (flet ((once (operand)
               (setq bindings (cons (list (gensym) operand) bindings))
               (caar bindings)))
        (setq place (if (eq (car place) 'getf)
                        (list* 'getf (cadr place) (mapcar #'once (cddr place)))
                        (cons (car place) (mapcar #'once (cdr place)))))))
    `(let* ,(reverse bindings)
       ,(%call make
               (if (atom place) place (cons (intern (concat "CL:" (symbol-name (car place)))) (cdr place)))
               place))))

(definline %set-car (pair value) (core:set-car! pair value) value)

(definline %set-cdr (pair value) (core:set-cdr! pair value) value)

(definline %set-aref (array index value) (core:cl-vector-set! array index value) value)

(defun %set-elt (sequence index value)
  (if (listp sequence) (%set-car (nthcdr index sequence) value) (%set-aref sequence index value)))

(definline %set-gethash (key table default value) (core:hash-table-set! table key value) value)

(defun %put (list key value)
  (do ((rest list (cddr rest)))
      ((null rest) (list* key value list))
    (when (eq (car rest) key)
      (rplaca (cdr rest) value)
      (return list))))

;; `(setf place value ...)` stores pair by pair, and returns the last value.
(defmacro setf (&rest pairs)
  (cond ((null pairs) nil)
        ((null (cdr pairs)) (error "setf: the place ~s has no value" (car pairs)))
        ((cddr pairs) `(progn (setf ,(car pairs) ,(cadr pairs)) (setf ,@(cddr pairs))))
        (t (%store (%plain-place (car pairs)) (cadr pairs)))))

;; `(psetq variable value ...)` computes all the values, and then assigns them.
(defmacro psetq (&rest pairs)
  (cond ((null pairs) nil)
        ((null (cdr pairs)) (error "psetq: the variable ~s has no value" (car pairs)))
        (t (let ((value (gensym)))
             `(let ((,value ,(cadr pairs))) (psetq ,@(cddr pairs)) (setq ,(car pairs) ,value) nil)))))

;; The amount is computed before the place is read.
(defun %adjust (operator place amount)
  (let ((step (gensym)))
    (%change place (lambda (old place)
                     `(let ((,step ,amount)) ,(%store place (list operator old step)))))))

;; `(incf place [amount])` adds to a place.
(defmacro incf (place &optional (amount 1))
  (%adjust 'cl:+ place amount))

;; `(decf place [amount])` subtracts from a place.
(defmacro decf (place &optional (amount 1))
  (%adjust 'cl:- place amount))

;; `(push item place)` puts an item before the list in a place.
(defmacro push (item place)
  (let ((new (gensym)))
    `(let ((,new ,item))
       ,(%change place (lambda (old place) (%store place `(cons ,new ,old)))))))

;; `(pushnew item place [:test] [:key])` is `push`, unless the item is there already.
(defmacro pushnew (item place &rest options)
  (let ((new (gensym)))
    `(let ((,new ,item))
       ,(%change place (lambda (old place) (%store place `(adjoin ,new ,old ,@options)))))))

;; `(pop place)` takes the first item off the list in a place, and returns it.
(defmacro pop (place)
  (let ((list (gensym)))
    (%change place (lambda (old place)
                     `(let ((,list ,old)) ,(%store place `(cdr ,list)) (car ,list))))))

;; `(rotatef a b)` exchanges the values of two places.
(defmacro rotatef (first second)
  (let ((saved (gensym)))
    (%change first (lambda (a first)
                     (%change second (lambda (b second)
                                       `(let ((,saved ,a))
                                          ,(%store first b)
                                          ,(%store second saved)
                                          nil)))))))
