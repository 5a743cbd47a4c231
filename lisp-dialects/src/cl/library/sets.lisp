;;; Lists as sets and as tables.

;; A predicate of one item that sees it through `key`.
(defun %through (key predicate)
  (let ((predicate (%designated predicate)) (key (%optional key)))
    (if key (lambda (item) (%call predicate (%call key item))) predicate)))

(defun %opposite (predicate)
  (lambda (item) (not (%call predicate item))))

;; A predicate for the items that are like `wanted`.
(defun %matcher (wanted test test-not key)
  (let ((test (%optional test)))
    (%through key (cond (test (lambda (item) (%call test wanted item)))
                        (test-not (lambda (item) (not (funcall test-not wanted item))))
                        (t (lambda (item) (eql wanted item)))))))

(definline %keyed (key item) (if key (funcall key item) item))

(definline %is-equal (test) (or (eq test #'equal) (eq test 'equal)))

(defun %member-if (predicate list)
  (cond ((not (%more list)) nil)
        ((%call predicate (car list)) list)
        (t (%member-if predicate (cdr list)))))

(defun %member (item list test)
  (cond ((null test) (core:%cl-member item list nil))
        ((%is-equal test) (core:%cl-member item list t))
        (t (%member-if (%matcher item test nil nil) list))))

;; `(member item list [:test] [:key])` is the tail that starts with the item.
(defun member (item list &key test test-not key)
  (if (or key test-not)
      (%member-if (%matcher item test test-not key) list)
      (%member item list test)))

(defshortcut member (item list) (core:%cl-member item list nil))

(defshortcut member (item list :test test) (%member item list test))

;; `(member-if predicate list [:key])` is the tail that starts with an item that passes.
(defun member-if (predicate list &key key)
  (%member-if (%through key predicate) list))

(defun %assoc-if (predicate alist)
  (dolist (entry alist)
    (when (and entry (%call predicate (car entry))) (return entry))))

(defun %assoc (item alist test)
  (cond ((null test) (core:%cl-assoc item alist nil))
        ((%is-equal test) (core:%cl-assoc item alist t))
        (t (%assoc-if (%matcher item test nil nil) alist))))

;; `(assoc key alist [:test] [:key])` is the first entry with that car.
(defun assoc (item alist &key test test-not key)
  (if (or key test-not)
      (%assoc-if (%matcher item test test-not key) alist)
      (%assoc item alist test)))

(defshortcut assoc (item alist) (core:%cl-assoc item alist nil))

(defshortcut assoc (item alist :test test) (%assoc item alist test))

;; `(assoc-if predicate alist [:key])` is the first entry whose car passes.
(defun assoc-if (predicate alist &key key)
  (%assoc-if (%through key predicate) alist))

;; `(rassoc value alist [:test] [:key])` is the first entry with that cdr.
(defun rassoc (item alist &key test test-not key)
  (let ((matches (%matcher item test test-not key)))
    (dolist (entry alist)
      (when (and entry (%call matches (cdr entry))) (return entry)))))

;; A predicate for the items that are like one in `list`.
(defun %among (list test key)
  (lambda (item) (member (%keyed key item) list :test test :key key)))

;; `(adjoin item list [:test] [:key])` adds an item unless it is there.
(defun adjoin (item list &key test key)
  (if (%call (%among list test key) item) list (cons item list)))

(defshortcut adjoin (item list) (if (member item list) list (cons item list)))

;; `(union a b [:test] [:key])` is a list of the items of either.
(defun union (a b &key test key)
  (append (remove-if (%among b test key) a) b))

;; `(intersection a b [:test] [:key])` is a list of the items of `a` that are in `b`.
(defun intersection (a b &key test key)
  (remove-if-not (%among b test key) a))

;; `(set-difference a b [:test] [:key])` is a list of the items of `a` that are not in `b`.
(defun set-difference (a b &key test key)
  (remove-if (%among b test key) a))

;; `(subsetp a b [:test] [:key])` says whether all the items of `a` are in `b`.
(defun subsetp (a b &key test key)
  (every (%among b test key) a))
