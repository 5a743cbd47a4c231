;;; Arrays, and what works on lists, arrays and strings alike.

;; `(vector x...)` is a new array.
(defalias vector core:vector)

;; `(aref array index)` is an element of an array or a string.
(defalias aref core:cl-vector-ref)

;; `(svref array index)` is `aref`.
(defalias svref core:cl-vector-ref)

;; `(length sequence)` is the number of elements.
(defalias length core:%cl-length)

;; `(vectorp x)` says whether `x` is an array; a string is one.
(definline vectorp (x) (or (%test (core:vector? x)) (stringp x)))

;; `(arrayp x)` is `vectorp`.
(definline arrayp (x) (vectorp x))

;; `(make-array size [:initial-element] [:initial-contents])` is a new array, by default of `nil`.
(defun make-array (size &key initial-element (initial-contents nil has-contents) element-type)
  (let ((size (if (and (consp size) (null (cdr size))) (car size) size)))
    (cond ((not has-contents) (core:make-vector size initial-element))
          ((eql size (length initial-contents)) (core:list->vector (%items initial-contents)))
          (t (error "make-array: ~s does not have ~s elements" initial-contents size)))))

;; `(seta array index x)` stores an element, and returns the array.
(definline seta (array index x) (core:cl-vector-set! array index x) array)

;; `(array-size array)` is its length.
(definline array-size (array)
  (if (stringp array) (string-size array) (core:vector-length array)))

;; `(elt sequence index)` is an element.
(defun elt (sequence index)
  (if (listp sequence) (core:list-ref sequence index) (aref sequence index)))

;; The elements as a list, which is the sequence itself if it is one.
(defun %items (sequence)
  (cond ((listp sequence) sequence)
        ((stringp sequence) (core:string->list sequence))
        ((vectorp sequence) (core:vector->list sequence))
        (t (%wrong-type 'elt "a sequence" sequence))))

(defun %sequence (type items)
  (case (if (consp type) (car type) type)
    ((list cons) items)
    ((vector simple-vector array simple-array) (core:list->vector items))
    ((string simple-string) (core:list->string (core:map core:%cl-character items)))
    (otherwise (%wrong-type 'coerce "a type of sequence" type))))

;; A sequence of the same type as `model`.
(defun %like (model items)
  (cond ((listp model) items)
        ((stringp model) (core:list->string items))
        (t (core:list->vector items))))

;; `(coerce x type)` converts to `list`, `vector`, `string`, `float`, `character` or `function`.
(defun coerce (x type)
  (case type
    ((float single-float double-float) (float x))
    (character (character (if (symbolp x) (symbol-name x) x)))
    (function (%designated x))
    (otherwise (if (typep x type) x (%sequence type (%items x))))))

;; `(concatenate type sequence...)` joins sequences into a new `list`, `vector` or `string`.
(defun concatenate (type &rest sequences)
  (if (and (eq type 'string) (every #'stringp sequences))
      (apply #'concat sequences)
      (%sequence type (mapcan (lambda (it) (copy-list (%items it))) sequences))))

;; `(map function list)` is `mapcar`. `(map type function sequence...)` gathers into that type.
(defun map (type function &rest sequences)
  (if sequences
      (let ((results (apply #'mapcar function (mapcar #'%items sequences))))
        (and type (%sequence type results)))
      (mapcar type function)))

;; `(subseq sequence start [end])` is a copy of a part.
(defun subseq (sequence start &optional end)
  (cond ((stringp sequence) (core:substring sequence start (or end (length sequence))))
        ((vectorp sequence) (core:vector-copy sequence start (or end (length sequence))))
        (end (core:take (core:list-tail sequence start) (- end start)))
        (t (copy-list (core:list-tail (%items sequence) start)))))

;; `(copy-seq sequence)` is a copy.
(defun copy-seq (sequence) (subseq sequence 0))

;; `(reverse sequence)` is a copy in reverse order.
(defun reverse (sequence)
  (if (listp sequence) (core:reverse sequence) (%like sequence (core:reverse! (%items sequence)))))

;; `(nreverse sequence)` is `reverse`, but may use up a list.
(defun nreverse (sequence)
  (if (listp sequence) (core:reverse! sequence) (%overwrite sequence (reverse (%items sequence)))))

(defun %overwrite (array items)
  (let ((index 0))
    (dolist (item items array)
      (seta array index item)
      (incf index))))

;; `(fill sequence x)` stores `x` in every element.
(defun fill (sequence x)
  (if (listp sequence)
      (do ((rest sequence (cdr rest))) ((null rest) sequence) (rplaca rest x))
      (dotimes (index (length sequence) sequence) (seta sequence index x))))

;; `(sort sequence predicate [:key])` sorts stably; an array in place.
(defun sort (sequence predicate &key key)
  (let* ((predicate (%designated predicate))
         (key (%designated key))
         (is-before (if key
                        (lambda (a b) (%boolean (%call predicate (%call key a) (%call key b))))
                        (lambda (a b) (%boolean (%call predicate a b)))))
         (sorted (core:list-sort is-before (%items sequence))))
    (if (listp sequence) sorted (%overwrite sequence sorted))))

;; `(stable-sort sequence predicate [:key])` is `sort`.
(defun stable-sort (sequence predicate &key key)
  (sort sequence predicate :key key))

;; `(reduce function sequence [:initial-value] [:key] [:from-end])` combines the elements two at a time.
(defun reduce (function sequence &key (initial-value nil has-value) key from-end)
  (let ((function (%designated function)) (items (%items sequence)) (value initial-value))
    (when key (setq items (mapcar key items)))
    (when from-end (setq items (reverse items)))
    (unless has-value
      (setq value (if items (pop items) (%call function))))
    (dolist (item items value)
      (setq value (if from-end (%call function item value) (%call function value item))))))

;; `(some predicate sequence...)` is the first result that is not `nil`.
(defun some (predicate sequence &rest more)
  (if more
      (do ((lists (mapcar #'%items (cons sequence more)) (%tails lists)))
          ((null (%heads lists)) nil)
        (let ((result (apply predicate (%heads lists))))
          (when result (return result))))
      (dolist (item (%items sequence))
        (let ((result (funcall predicate item)))
          (when result (return result))))))

;; `(every predicate sequence...)` says whether the predicate holds for all the elements.
(defun every (predicate sequence &rest more)
  (if more
      (not (apply #'some (complement predicate) sequence more))
      (not (%member-if (%opposite (%designated predicate)) (%items sequence)))))

;; `(notany predicate sequence...)` says whether the predicate holds for no element.
(defun notany (predicate sequence &rest more)
  (not (apply #'some predicate sequence more)))

;; `(remove-duplicates sequence [:test] [:key])` keeps the last of the elements that are alike.
(defun remove-duplicates (sequence &key test key)
  (do ((rest (%items sequence) (cdr rest)) (kept nil))
      ((null rest) (%like sequence (nreverse kept)))
    (unless (member (if key (funcall key (car rest)) (car rest)) (cdr rest) :test test :key key)
      (push (car rest) kept))))

;; `(search part sequence [:test])` is the index where `part` first occurs.
(defun search (part sequence &key (test #'eql))
  (let ((part (%items part)) (last (- (length sequence) (length part))))
    (do ((rest (%items sequence) (cdr rest)) (index 0 (+ index 1)))
        ((> index last) nil)
      (when (every test part rest) (return index)))))

(defun %opposite (predicate)
  (lambda (item) (not (%call predicate item))))

(defun %position (predicate sequence start end from-end)
  (let ((start (or start 0)) (found nil))
    (if (listp sequence)
        (do ((rest (core:list-tail sequence start) (cdr rest)) (index start (+ index 1)))
            ((or (not (%more rest)) (eql index end)) found)
          (when (%call predicate (car rest))
            (if from-end (setq found index) (return index))))
        (do ((index start (+ index 1)) (end (or end (length sequence))))
            ((= index end) found)
          (when (%call predicate (aref sequence index))
            (if from-end (setq found index) (return index)))))))

(defun %find (predicate sequence start end from-end)
  (let ((index (%position predicate sequence start end from-end)))
    (and index (elt sequence index))))

(defun %count (predicate sequence)
  (let ((count 0))
    (dolist (item (%items sequence) count)
      (when (%call predicate item) (incf count)))))

(defun %remove (predicate sequence count)
  (let ((kept nil))
    (dolist (item (%items sequence) (%like sequence (core:reverse! kept)))
      (cond ((or (eql count 0) (not (%call predicate item))) (push item kept))
            (count (decf count))))))

;; `(delete item sequence [:test] [:key])` is `remove`.
(defun delete (item sequence &key test key count)
  (%remove (%matcher item test key) sequence count))

;; `(delete-if predicate sequence [:key])` is `remove-if`.
(defun delete-if (predicate sequence &key key count)
  (%remove (%through key predicate) sequence count))

;; `(find item sequence [:test] [:key])` is the first element like `item`.
(defun find (item sequence &key test key start end from-end)
  (%find (%matcher item test key) sequence start end from-end))

;; `(find-if predicate sequence [:key])` is the first element accepted by the predicate.
(defun find-if (predicate sequence &key key start end from-end)
  (%find (%through key predicate) sequence start end from-end))

;; `(find-if-not predicate sequence [:key])` is the first element refused by the predicate.
(defun find-if-not (predicate sequence &key key start end from-end)
  (%find (%opposite (%through key predicate)) sequence start end from-end))

;; `(position item sequence [:test] [:key])` is the index of the first element like `item`.
(defun position (item sequence &key test key start end from-end)
  (%position (%matcher item test key) sequence start end from-end))

;; `(position-if predicate sequence [:key])` is the index of the first element accepted by the predicate.
(defun position-if (predicate sequence &key key start end from-end)
  (%position (%through key predicate) sequence start end from-end))

;; `(position-if-not predicate sequence [:key])` is the index of the first element refused by the predicate.
(defun position-if-not (predicate sequence &key key start end from-end)
  (%position (%opposite (%through key predicate)) sequence start end from-end))

;; `(count item sequence [:test] [:key])` counts the elements like `item`.
(defun count (item sequence &key test key)
  (%count (%matcher item test key) sequence))

;; `(count-if predicate sequence [:key])` counts the elements accepted by the predicate.
(defun count-if (predicate sequence &key key)
  (%count (%through key predicate) sequence))

;; `(count-if-not predicate sequence [:key])` counts the elements refused by the predicate.
(defun count-if-not (predicate sequence &key key)
  (%count (%opposite (%through key predicate)) sequence))

;; `(remove item sequence [:test] [:key])` is a copy without the elements like `item`.
(defun remove (item sequence &key test key count)
  (%remove (%matcher item test key) sequence count))

;; `(remove-if predicate sequence [:key])` is a copy without the elements accepted by the predicate.
(defun remove-if (predicate sequence &key key count)
  (%remove (%through key predicate) sequence count))

;; `(remove-if-not predicate sequence [:key])` is a copy without the elements refused by the predicate.
(defun remove-if-not (predicate sequence &key key count)
  (%remove (%opposite (%through key predicate)) sequence count))
