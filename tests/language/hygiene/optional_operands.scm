;; `&optional` in the parameters of `defmacro`.
(defmacro increment! (place &optional (by 1)) `(set! ,place (+ ,place ,by)))
(let ((n 0)) (increment! n) (increment! n 10) n) ; expect: 11
(increment!) ; expect error: increment!

(defmacro parts ((a &optional b) &optional (c a) d &rest more) `'(,a ,b ,c ,d ,more))
(parts (1))             ; expect: (1 #f 1 #f ())
(parts (1 2) 3)         ; expect: (1 2 3 #f ())
(parts (1 2) 3 4 5 6)   ; expect: (1 2 3 4 (5 6))

(defmacro keyed (a &key b) a) ; expect error: this marker cannot stand here
(defmacro odd (&optional (a 1 2)) a) ; expect error: expected a name or `(name default)`
