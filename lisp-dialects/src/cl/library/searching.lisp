;;; Finding, counting, removing and replacing the elements of a sequence.
;;; All take `:start`, `:end` and `:from-end`, and those that remove or replace `:count` too.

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
  (if (and (listp sequence) (not (or start end from-end)))
      (car (%member-if predicate sequence))
      (let ((index (%position predicate sequence start end from-end)))
        (and index (elt sequence index)))))

(defun %count (predicate sequence start end from-end)
  (let ((count 0))
    (dolist (item (%items (if (or start end) (subseq sequence (or start 0) end) sequence)) count)
      (when (%call predicate item) (setq count (+ count 1))))))

;; A copy in which the items of the list `new` stand for each element that is chosen.
(defun %edit (new predicate sequence start end from-end count)
  (let* ((items (%items sequence))
         (part (subseq items (or start 0) end))
         (edited (loop for item in (if from-end (reverse part) part)
                       if (and (or (null count) (> count 0)) (%call predicate item))
                         append new and do (setq count (and count (- count 1)))
                       else collect item)))
    (%like sequence (append (subseq items 0 (or start 0))
                            (if from-end (reverse edited) edited)
                            (and end (subseq items end))))))

;; A copy with the elements for which the truth of the predicate is `is-kept`.
(defun %select (predicate sequence is-kept)
  (let ((kept nil))
    (dolist (item (%items sequence) (%like sequence (core:reverse! kept)))
      (when (if (%call predicate item) is-kept (not is-kept))
        (setq kept (cons item kept))))))

(defun %remove (predicate sequence start end from-end count)
  (if (or start end count)
      (%edit nil predicate sequence start end from-end count)
      (%select predicate sequence nil)))

(definline %substitute (new predicate sequence start end from-end count)
  (%edit (list new) predicate sequence start end from-end count))

;; `(find item sequence [:test] [:key])` is the first element like `item`.
(defun find (item sequence &key test test-not key start end from-end)
  (%find (%matcher item test test-not key) sequence start end from-end))

;; `(find-if predicate sequence [:key])` is the first element accepted by the predicate.
(defun find-if (predicate sequence &key key start end from-end)
  (%find (%through key predicate) sequence start end from-end))

;; `(find-if-not predicate sequence [:key])` is the first element refused by the predicate.
(defun find-if-not (predicate sequence &key key start end from-end)
  (%find (%opposite (%through key predicate)) sequence start end from-end))

(defshortcut find-if (predicate sequence) (%find (%designated predicate) sequence nil nil nil))

;; `(position item sequence [:test] [:key])` is the index of the first element like `item`.
(defun position (item sequence &key test test-not key start end from-end)
  (%position (%matcher item test test-not key) sequence start end from-end))

;; `(position-if predicate sequence [:key])` is the index of the first element accepted by the predicate.
(defun position-if (predicate sequence &key key start end from-end)
  (%position (%through key predicate) sequence start end from-end))

;; `(position-if-not predicate sequence [:key])` is the index of the first element refused by the predicate.
(defun position-if-not (predicate sequence &key key start end from-end)
  (%position (%opposite (%through key predicate)) sequence start end from-end))

;; `(count item sequence [:test] [:key])` counts the elements like `item`.
(defun count (item sequence &key test test-not key start end from-end)
  (%count (%matcher item test test-not key) sequence start end from-end))

;; `(count-if predicate sequence [:key])` counts the elements accepted by the predicate.
(defun count-if (predicate sequence &key key start end from-end)
  (%count (%through key predicate) sequence start end from-end))

;; `(count-if-not predicate sequence [:key])` counts the elements refused by the predicate.
(defun count-if-not (predicate sequence &key key start end from-end)
  (%count (%opposite (%through key predicate)) sequence start end from-end))

;; `(remove item sequence [:test] [:key])` is a copy without the elements like `item`.
(defun remove (item sequence &key test test-not key start end from-end count)
  (%remove (%matcher item test test-not key) sequence start end from-end count))

;; `(remove-if predicate sequence [:key])` is a copy without the elements accepted by the predicate.
(defun remove-if (predicate sequence &key key start end from-end count)
  (%remove (%through key predicate) sequence start end from-end count))

;; `(remove-if-not predicate sequence [:key])` is a copy without the elements refused by the predicate.
(defun remove-if-not (predicate sequence &key key start end from-end count)
  (%remove (%opposite (%through key predicate)) sequence start end from-end count))

(defshortcut remove-if (predicate sequence) (%select (%designated predicate) sequence nil))

(defshortcut remove-if-not (predicate sequence) (%select (%designated predicate) sequence t))

;; `(delete ...)` is `remove`.
(defun delete (which sequence &rest options) (apply #'remove which sequence options))

;; `(delete-if ...)` is `remove-if`.
(defun delete-if (which sequence &rest options) (apply #'remove-if which sequence options))

;; `(delete-if-not ...)` is `remove-if-not`.
(defun delete-if-not (which sequence &rest options) (apply #'remove-if-not which sequence options))

;; `(substitute new item sequence [:test] [:key])` is a copy with `new` for the elements like `item`.
(defun substitute (new item sequence &key test test-not key start end from-end count)
  (%substitute new (%matcher item test test-not key) sequence start end from-end count))

;; `(substitute-if new predicate sequence [:key])` is a copy with `new` for the elements accepted by the predicate.
(defun substitute-if (new predicate sequence &key key start end from-end count)
  (%substitute new (%through key predicate) sequence start end from-end count))

;; `(substitute-if-not new predicate sequence [:key])` is a copy with `new` for the elements refused by the predicate.
(defun substitute-if-not (new predicate sequence &key key start end from-end count)
  (%substitute new (%opposite (%through key predicate)) sequence start end from-end count))

;; `(remove-duplicates sequence [:test] [:key])` keeps the last of the elements that are alike.
(defun remove-duplicates (sequence &key test key from-end)
  (let ((kept nil))
    (do ((rest (%items sequence) (cdr rest)))
        ((null rest) (%like sequence (nreverse kept)))
      (unless (%call (%among (if from-end kept (cdr rest)) test key) (car rest))
        (setq kept (cons (car rest) kept))))))

;; `(search part sequence [:test] [:start2])` is the index where `part` first occurs.
(defun search (part sequence &key (test #'eql) (start2 0))
  (let ((part (%items part)) (last (- (length sequence) (length part))))
    (do ((rest (nthcdr start2 (%items sequence)) (cdr rest)) (index start2 (+ index 1)))
        ((> index last) nil)
      (when (every test part rest) (return index)))))

;; `(mismatch a b [:test])` is the first index where two sequences differ, or `nil`.
(defun mismatch (a b &key (test #'eql))
  (do ((a (%items a) (cdr a)) (b (%items b) (cdr b)) (index 0 (+ index 1)))
      ((not (and a b (funcall test (car a) (car b)))) (and (or a b) index))))
