;;; Places: `setf` and the macros that change a place in terms of its value.

;; `place` as a variable, or as a call of one of the accessors that `%store` knows.
(definline %plain-place (place)
  (if (atom place) place (%plain-call (macroexpand place))))

(defun %plain-call (place)
  (case (and (consp place) (car place))
    (first (list 'car (cadr place)))
    (rest (list 'cdr (cadr place)))
    (second (list 'car `(cdr ,(cadr place))))
    (third (list 'car `(cddr ,(cadr place))))
    (fourth (list 'nth 3 (cadr place)))
    (fifth (list 'nth 4 (cadr place)))
    ((svref schar) (cons 'aref (cdr place)))
    (otherwise (or (%outer-access place) place))))

;; `(car (cdr x))` for `(cadr x)`, and so on.
(defun %outer-access (place)
  (when (and (consp place)
             (member (car place)
                     '(caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr
                       caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
                       cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr)))
    (let ((name (symbol-name (car place))))
      (list (if (eql (schar name 1) #\A) 'car 'cdr)
            (cons (intern (concat "CL:C" (subseq name 2))) (cdr place))))))

;; The form that stores `value` in a plain place, and returns it.
(definline %store (place value)
  (if (atom place) `(setq ,place ,value) (%store-part (car place) (cdr place) value)))

(defun %store-part (accessor operands value)
  (case accessor
    (car `(%set-car ,@operands ,value))
    (cdr `(%set-cdr ,@operands ,value))
    (nth `(%set-car (nthcdr ,@operands) ,value))
    ((aref char) `(%set-aref ,@operands ,value))
    (elt `(%set-elt ,@operands ,value))
    (gethash `(%set-gethash ,(car operands) ,(cadr operands) ,(caddr operands) ,value))
    (otherwise (%store-rare-part accessor operands value))))

(defun %store-rare-part (accessor operands value)
  (let ((new (gensym)))
    (case accessor
      (symbol-value `(set ,@operands ,value))
      (symbol-function `(%set-symbol-function ,@operands ,value))
      (get `(%set-get ,(car operands) ,(cadr operands) ,(caddr operands) ,value))
      (subseq `(%set-subseq ,(car operands) ,(cadr operands) ,(caddr operands) ,value))
      (getf `(let ((,new ,value))
               (setf ,(car operands) (%put ,(car operands) ,(cadr operands) ,new))
               ,new))
      ((values cl:values)
       (let ((news (mapcar (lambda (place) (gensym)) operands)))
         `(multiple-value-bind ,news ,value
            (values ,@(mapcar (lambda (place new) `(setf ,place ,new)) operands news)))))
      (otherwise (error "setf: ~s is not a place" (cons accessor operands))))))

;; Calls `make` with a form that reads the place and with the place itself, whose operands are
;; evaluated only once.
(defun %change (place make)
  (let ((place (%plain-place place)))
    (if (atom place) (%call make place place) (%change-part place make))))

(defun %change-part (place make)
  (let ((bindings nil))
    (flet ((once (operand)
             (setq bindings (cons (list (gensym) operand) bindings))
             (caar bindings)))
      (let ((operands (if (eq (car place) 'getf)
                          (cons (cadr place) (mapcar #'once (cddr place)))
                          (mapcar #'once (cdr place))))
            (reader (intern (concat "CL:" (symbol-name (car place))))))
        `(let* ,(reverse bindings)
           ,(%call make (cons reader operands) (cons (car place) operands)))))))

;; `%change` for several places: `make` gets a list of each.
(defun %change-all (places make)
  (if places
      (%change (car places)
               (lambda (old place)
                 (%change-all (cdr places)
                              (lambda (olds places) (%call make (cons old olds) (cons place places))))))
      (%call make nil nil)))

;; Computes all the `values`, and then stores them.
(defun %store-all (places values)
  (let ((news (mapcar (lambda (value) (list (gensym) value)) values)))
    `(let ,news ,@(mapcar (lambda (place new) (%store place (car new))) places news) nil)))

(definline %set-car (pair value) (core:set-car! pair value) value)

(definline %set-cdr (pair value) (core:set-cdr! pair value) value)

(definline %set-aref (array index value) (core:cl-vector-set! array index value) value)

(defun %set-elt (sequence index value)
  (if (listp sequence) (%set-car (nthcdr index sequence) value) (%set-aref sequence index value)))

(definline %set-gethash (key table default value) (core:hash-table-set! table key value) value)

(defun %set-subseq (sequence start end value)
  (replace sequence value :start1 start :end1 end)
  value)

(defun %put (list key value)
  (do ((rest list (cddr rest)))
      ((null rest) (list* key value list))
    (when (eq (car rest) key)
      (rplaca (cdr rest) value)
      (return list))))

;; A `setf` for each place among `pairs`. One that has no value fails when it is expanded.
(defun %each-pair (pairs)
  (and pairs
       (cons (if (cdr pairs) `(setf ,(car pairs) ,(cadr pairs)) `(setf ,(car pairs)))
             (%each-pair (cddr pairs)))))

;; `(setf place value ...)` stores pair by pair, and returns the last value.
(defmacro setf (&rest pairs)
  (cond ((null pairs) nil)
        ((null (cdr pairs)) (error "setf: the place ~s has no value" (car pairs)))
        ((cddr pairs) `(progn ,@(%each-pair pairs)))
        (t (%store (%plain-place (car pairs)) (cadr pairs)))))

;; `(psetq variable value ...)` computes all the values, and then assigns them.
(defmacro psetq (&rest pairs)
  (%assign-together pairs nil nil))

(defun %assign-together (pairs bindings assignments)
  (cond ((null pairs) `(let* ,(core:reverse bindings) ,@assignments nil))
        ((null (cdr pairs)) (error "psetq: the variable ~s has no value" (car pairs)))
        (t (let ((value (gensym)))
             (%assign-together (cddr pairs)
                               (cons (list value (cadr pairs)) bindings)
                               (cons `(setq ,(car pairs) ,value) assignments))))))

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

;; `(rotatef place...)` gives each place the value of the next, and the last that of the first.
(defmacro rotatef (&rest places)
  (%change-all places
               (lambda (olds places)
                 (%store-all places (and olds (append (cdr olds) (list (car olds))))))))

;; `(psetf place value ...)` computes all the values, and then stores them.
(defmacro psetf (&rest pairs)
  (when (oddp (length pairs))
    (error "psetf: the place ~s has no value" (car (last pairs))))
  (%change-all (loop for (place) on pairs by #'cddr collect place)
               (lambda (olds places)
                 (%store-all places (loop for (nil value) on pairs by #'cddr collect value)))))
