;;; Arrays, and what works on lists, arrays and strings alike.

;; `(vector x...)` is a new array.
(defalias vector core:vector)

;; `(aref array index)` is an element of an array or a string.
(defalias aref core:cl-vector-ref)

(defshortcut aref (array index)
  (if (not (%test (core:vector? array)))
      (%character-at array index)
      (core:cl-vector-ref array index)))

(defun %character-at (string index)
  (if (stringp string) (core:string-ref string index) (core:cl-vector-ref string index)))

;; `(svref array index)` is `aref`.
(defalias svref core:cl-vector-ref)

;; `(length sequence)` is the number of elements.
(defalias length core:%cl-length)

(defshortcut length (sequence)
  (cond ((%test (core:vector? sequence)) (core:vector-length sequence))
        ((stringp sequence) (core:string-length sequence))
        (t (core:%cl-length sequence))))

;; `(vectorp x)` says whether `x` is an array; a string is one.
(definline vectorp (x) (or (%test (core:vector? x)) (stringp x)))

;; `(arrayp x)` is `vectorp`.
(definline arrayp (x) (vectorp x))

;; `(make-array size [:initial-element] [:initial-contents])` is a new array, by default of `nil`.
(defun make-array (size &key initial-element (initial-contents nil has-contents) element-type)
  (let ((size (%size size)) (is-text (eq element-type 'character)))
    (cond ((not has-contents)
           (if is-text
               (make-string size :initial-element (or initial-element #\Nul))
               (core:make-vector size initial-element)))
          ((eql size (length initial-contents))
           (%sequence (if is-text 'string 'vector) (%items initial-contents)))
          (t (error "make-array: ~s does not have ~s elements" initial-contents size)))))

(defshortcut make-array (size :initial-element x) (core:make-vector (%size size) x))

(defshortcut make-array (size) (core:make-vector (%size size) nil))

(definline %size (size) (if (and (consp size) (null (cdr size))) (car size) size))

;; `(array-dimension array 0)` is its length.
(defun array-dimension (array axis)
  (if (eql axis 0) (array-size array) (%wrong-type 'array-dimension "the axis 0" axis)))

;; `(seta array index x)` stores an element, and returns the array.
(definline seta (array index x) (core:cl-vector-set! array index x) array)

;; `(array-size array)` is its length.
(definline array-size (array)
  (if (stringp array) (string-size array) (core:vector-length array)))

;; `(elt sequence index)` is an element.
(defun elt (sequence index)
  (if (listp sequence) (core:list-ref sequence index) (aref sequence index)))

;; The elements as a list, which is the sequence itself if it is one.
(definline %items (sequence)
  (if (listp sequence) sequence (%array-items sequence)))

(defun %array-items (sequence)
  (cond ((stringp sequence) (core:string->list sequence))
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
  (or (and (eq type 'string) (core:%cl-join sequences))
      (%sequence type (mapcan (lambda (it) (copy-list (%items it))) sequences))))

;; `(map function list)` is `mapcar`. `(map type function sequence...)` gathers into that type.
(defun map (type function &rest sequences)
  (if sequences
      (let ((results (apply #'mapcar function (mapcar #'%items sequences))))
        (and type (%sequence type results)))
      (mapcar type function)))

;; `(subseq sequence start [end])` is a copy of a part.
(defun subseq (sequence start &optional end) (%subseq sequence start end))

(defun %subseq (sequence start end)
  (cond ((stringp sequence) (core:substring sequence start (or end (length sequence))))
        ((vectorp sequence) (core:vector-copy sequence start (or end (length sequence))))
        ((and end (< end start)) (%wrong-type 'subseq "an end that is not before the start" end))
        (end (core:take (core:list-tail sequence start) (- end start)))
        (t (copy-list (core:list-tail (%items sequence) start)))))

(defshortcut subseq (sequence start) (%subseq sequence start nil))

(defshortcut subseq (sequence start end) (%subseq sequence start end))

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

;; `(fill sequence x [:start] [:end])` stores `x` in every element.
(defun fill (sequence x &key (start 0) end)
  (let ((end (or end (length sequence))))
    (if (listp sequence)
        (loop for rest on (nthcdr start sequence) repeat (- end start) do (rplaca rest x))
        (loop for index from start below end do (seta sequence index x)))
    sequence))

;; `(replace target source [:start1] [:end1] [:start2] [:end2])` copies elements over those of `target`.
(defun replace (target source &key (start1 0) end1 (start2 0) end2)
  (loop with rest = (and (listp target) (nthcdr start1 target))
        for item in (%items (subseq source start2 end2))
        for index from start1 below (or end1 (length target))
        do (if (listp target) (setq rest (cdr (rplaca rest item))) (seta target index item)))
  target)

;; Links two sorted lists into one, after the pair `head`.
(defun %merge (before head a b)
  (let ((last head))
    (loop while (and (consp a) (consp b))
          do (if (%call before (car b) (car a))
                 (setq last (%set-cdr last b) b (cdr b))
                 (setq last (%set-cdr last a) a (cdr a))))
    (rplacd last (if (consp a) a b))
    (cdr head)))

;; A new sorted list of the `count` elements of `array` from `start` on.
(defun %merge-sort (before head array start count)
  (cond ((> count 2)
         (let ((half (ash count -1)))
           (%merge before head
                   (%merge-sort before head array start half)
                   (%merge-sort before head array (+ start half) (- count half)))))
        ((= count 2)
         (let ((a (svref array start)) (b (svref array (+ start 1))))
           (if (%call before b a) (cons b (list a)) (cons a (list b)))))
        ((= count 1) (list (svref array start)))))

;; `(sort sequence predicate [:key])` sorts stably; an array in place.
(defun sort (sequence predicate &key key)
  (let* ((predicate (%designated predicate))
         (key (%optional key))
         (before (if key (lambda (a b) (%call predicate (%call key a) (%call key b))) predicate))
         (array (core:list->vector (%items sequence)))
         (sorted (%merge-sort before (list nil) array 0 (length array))))
    (if (listp sequence) sorted (%overwrite sequence sorted))))

;; `(stable-sort sequence predicate [:key])` is `sort`.
(defun stable-sort (sequence predicate &key key)
  (sort sequence predicate :key key))

(defun %fold (function value items)
  (dolist (item items value)
    (setq value (%call function value item))))

(defun %reduce (function items)
  (if items (%fold function (car items) (cdr items)) (values (%call function))))

;; `(reduce function sequence [:initial-value] [:key] [:from-end] [:start] [:end])` combines the
;; elements two at a time.
(defun reduce (function sequence &key (initial-value nil has-value) key from-end start end)
  (let ((function (%designated function))
        (items (%items (if (or start end) (subseq sequence (or start 0) end) sequence))))
    (when key (setq items (mapcar key items)))
    (when from-end (setq items (reverse items)))
    (%reduce (if (and from-end (or items has-value)) (lambda (a b) (%call function b a)) function)
             (if has-value (cons initial-value items) items))))

(defshortcut reduce (function sequence) (%reduce (%designated function) (%items sequence)))

(defshortcut reduce (function sequence :initial-value value)
  (%fold (%designated function) value (%items sequence)))

(defun %some (predicate items)
  (dolist (item items)
    (let ((result (%call predicate item)))
      (when result (return result)))))

(defun %every (predicate items)
  (dolist (item items t)
    (unless (%call predicate item) (return nil))))

;; `(some predicate sequence...)` is the first result that is not `nil`.
(defun some (predicate sequence &rest more)
  (if more
      (do ((lists (mapcar #'%items (cons sequence more)) (%tails lists)))
          ((null (%heads lists)) nil)
        (let ((result (apply predicate (%heads lists))))
          (when result (return result))))
      (some predicate sequence)))

(defshortcut some (predicate sequence) (%some (%designated predicate) (%items sequence)))

;; `(every predicate sequence...)` says whether the predicate holds for all the elements.
(defun every (predicate sequence &rest more)
  (if more
      (not (apply #'some (complement predicate) sequence more))
      (every predicate sequence)))

(defshortcut every (predicate sequence) (%every (%designated predicate) (%items sequence)))

;; `(notany predicate sequence...)` says whether the predicate holds for no element.
(defun notany (predicate sequence &rest more)
  (not (apply #'some predicate sequence more)))

;; `(notevery predicate sequence...)` says whether the predicate fails for some element.
(defun notevery (predicate sequence &rest more)
  (not (apply #'every predicate sequence more)))
