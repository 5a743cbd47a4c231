;;; Hash tables.

;; `(hash-table-p x)` says whether `x` is a hash table.
(defpredicate hash-table-p core:hash-table?)

;; `(hash-table-count table)` is the number of keys.
(defalias hash-table-count core:hash-table-size)

;; `(make-hash-table [:test])` is an empty table that compares by `eq`, `eql` or `equal`.
(defun make-hash-table (&key (test 'eql) size)
  (cond ((or (eq test 'eq) (eq test #'eq) (eq test 'eql) (eq test #'eql))
         (core:%make-hash-table '|eqv?| core:eqv? (%boolean nil)))
        ((or (eq test 'equal) (eq test #'equal))
         (core:%make-hash-table '|equal-but-vectors?| core:%cl-equal? (%boolean nil)))
        (t (%wrong-type 'make-hash-table "EQ, EQL or EQUAL" test))))

;; `(gethash key table [default])` returns the value, and whether there was one.
(defun gethash (key table &optional default) (gethash key table default))

(defvalues gethash (key table default)
  ((found (core:hash-table-ref/default table key core:%absent))
   (is-absent (eq found core:%absent)))
  (if is-absent default found)
  (not is-absent))

(defvalues gethash (key table)
  ((found (core:hash-table-ref/default table key core:%absent))
   (is-present (not (eq found core:%absent))))
  (and is-present found)
  is-present)

(defshortcut gethash (key table) (core:hash-table-ref/default table key nil))

(defshortcut gethash (key table default) (core:hash-table-ref/default table key default))

;; `(remhash key table)` removes a key, and says whether it was there.
(defun remhash (key table)
  (when (%test (core:hash-table-exists? table key))
    (core:hash-table-delete! table key)
    t))

;; `(clrhash table)` removes every key.
(defun clrhash (table)
  (core:hash-table-clear! table)
  table)

(defalias %entries core:hash-table->alist)

;; `(maphash function table)` calls the function with each key and value, oldest first.
(defun maphash (function table)
  (dolist (entry (%entries table))
    (funcall function (car entry) (cdr entry))))
