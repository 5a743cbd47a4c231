;;; Pairs, lists and hash tables.

;; `(cons a b)` is a new pair.
(defalias cons core:cons)

;; `(list x...)` is a new list.
(defalias list core:list)

;; `(list* x... tail)` puts items before a list.
(defalias list* core:cons*)

;; `(append list...)` joins lists; the last is shared.
(defalias append core:append)

;; `(nconc list...)` joins lists by changing them.
(defalias nconc core:append!)

;; `(copy-list list)` is a new list of the same items.
(defalias copy-list core:list-copy)

;; `(revappend list tail)` puts the items in reverse before `tail`.
(defalias revappend core:append-reverse)

;; `(consp x)` says whether `x` is a pair.
(defpredicate consp core:pair?)

;; `(first list)` is `car`.
(defalias first core:cl-car)

;; `(rest list)` is `cdr`.
(defalias rest core:cl-cdr)

;; `(second list)` is `cadr`.
(defalias second core:cl-cadr)

;; `(third list)` is `caddr`.
(defalias third core:cl-caddr)

;; `(fourth list)` is `cadddr`.
(defalias fourth core:cl-cadddr)

;; `(fifth list)` is `(nth 4 list)`.
(definline fifth (list) (car (cddddr list)))

;; `(sixth list)` is `(nth 5 list)`.
(definline sixth (list) (nth 5 list))

;; `(seventh list)` is `(nth 6 list)`.
(definline seventh (list) (nth 6 list))

;; `(eighth list)` is `(nth 7 list)`.
(definline eighth (list) (nth 7 list))

;; `(ninth list)` is `(nth 8 list)`.
(definline ninth (list) (nth 8 list))

;; `(tenth list)` is `(nth 9 list)`.
(definline tenth (list) (nth 9 list))

;; `(atom x)` says whether `x` is not a pair.
(definline atom (x) (not (consp x)))

;; `(listp x)` says whether `x` is a pair or `nil`.
(definline listp (x) (or (consp x) (null x)))

;; `(endp list)` says whether a list is empty.
(definline endp (list) (and (atom list) (progn (car list) t)))

;; `(rplaca pair x)` overwrites the car, and returns the pair.
(definline rplaca (pair x) (core:set-car! pair x) pair)

;; `(rplacd pair x)` overwrites the cdr, and returns the pair.
(definline rplacd (pair x) (core:set-cdr! pair x) pair)

;; `(nthcdr count list)` is what follows the first `count` items.
(defalias nthcdr core:%cl-nthcdr)

;; `(nth index list)` is an item, or `nil` past the end.
(definline nth (index list) (car (nthcdr index list)))

;; `(last list [count])` is the last pair, or the last `count` pairs.
(defun last (list &optional (count 1))
  (do ((ahead list (cdr ahead)) (count count (- count 1)))
      ((progn (car list) (atom ahead)) list)
    (when (<= count 0) (setq list (cdr list)))))

(defshortcut last (list) (core:%cl-last list))

;; `(list-length list)` is the number of items, or `nil` if the list is circular.
(defun list-length (list)
  (and (not (%test (core:circular-list? list))) (progn (car list) (length list))))

;; `(butlast list [count])` is a copy without the last item, or the last `count`.
(defun butlast (list &optional (count 1))
  (core:take list (max 0 (- (length list) count))))

;; `(make-list size [:initial-element])` is a new list.
(defun make-list (size &key initial-element)
  (core:make-list size initial-element))

;; `(copy-tree tree)` copies all the pairs.
(defun copy-tree (tree)
  (if (consp tree) (cons (copy-tree (car tree)) (copy-tree (cdr tree))) tree))

;; `(subst new old tree [:test])` is a copy with `new` for each `old`.
(defun subst (new old tree &key (test #'eql))
  (labels ((walk (tree)
             (cond ((funcall test old tree) new)
                   ((consp tree) (cons (walk (car tree)) (walk (cdr tree))))
                   (t tree))))
    (walk tree)))

;; `(sublis alist tree [:test])` is a copy with the value of an entry for each of its keys.
(defun sublis (alist tree &key test)
  (let ((entry (assoc tree alist :test test)))
    (cond (entry (cdr entry))
          ((consp tree) (cons (sublis alist (car tree) :test test) (sublis alist (cdr tree) :test test)))
          (t tree))))

;; `(tree-equal a b [:test])` says whether two trees have the same shape and leaves.
(defun tree-equal (a b &key (test #'eql))
  (if (consp a)
      (and (consp b) (tree-equal (car a) (car b) :test test) (tree-equal (cdr a) (cdr b) :test test))
      (and (atom b) (funcall test a b) t)))

;; `(pairlis keys values [alist])` puts an entry for each key before an association list.
(defun pairlis (keys values &optional alist)
  (append (mapcar #'cons keys values) alist))

;; `(copy-alist alist)` copies the list and its entries.
(defun copy-alist (alist)
  (mapcar (lambda (entry) (if (consp entry) (cons (car entry) (cdr entry)) entry)) alist))

;; `(acons key value alist)` puts an entry before an association list.
(definline acons (key value alist) (cons (cons key value) alist))

;; `(getf list key [default])` is the value that follows `key` in a property list.
(defun getf (list key &optional default)
  (do ((rest list (cddr rest)))
      ((null rest) default)
    (when (eq (car rest) key) (return (cadr rest)))))

;; The next arguments from several lists; `nil` once one has ended.
(defun %heads (lists)
  (dolist (list lists (core:map core:cl-car lists))
    (unless list (return nil))))

(definline %tails (lists) (core:map core:cl-cdr lists))

;; `(mapcar function list...)` is the list of the results for the items, up to the shortest list.
(defun mapcar (function list &rest more)
  (if more
      (do ((lists (cons list more) (%tails lists)) (results nil))
          (nil)
        (let ((arguments (%heads lists)))
          (unless arguments (return (core:reverse! results)))
          (setq results (cons (apply function arguments) results))))
      (%map-one function list)))

(defshortcut mapcar (function list) (%map-one function list))

(defun %map-one (function list)
  (let* ((function (%designated function)) (head (list nil)) (last head))
    (tagbody
     next
       (when (%more list)
         (setq last (%set-cdr last (list (%call function (car list)))) list (cdr list))
         (go next)))
    (cdr head)))

;; `(mapc function list...)` calls the function for the items, and returns the first list.
(defun mapc (function list &rest more)
  (if more (apply #'mapcar function list more) (%map-for-effect function list))
  list)

(defshortcut mapc (function list) (%map-for-effect function list))

(defun %map-for-effect (function list)
  (let ((function (%designated function)))
    (dolist (item list list) (%call function item))))

;; `(mapcan function list...)` is `mapcar`, with the results joined by `nconc`.
(defun mapcan (function list &rest more)
  (core:concatenate! (if more (apply #'mapcar function list more) (%map-one function list))))

;; `(maplist function list...)` is `mapcar` over the lists and each of their tails.
(defun maplist (function list &rest more)
  (apply #'mapcar function
         (mapcar (lambda (list) (loop for tail on list collect tail)) (cons list more))))

;; `(car list)` is a part of a list, or `nil` where that has ended.
(defalias car core:cl-car)

;; `(cdr list)` is a part of a list, or `nil` where that has ended.
(defalias cdr core:cl-cdr)

;; `(caar list)` is a part of a list, or `nil` where that has ended.
(defalias caar core:cl-caar)

;; `(cadr list)` is a part of a list, or `nil` where that has ended.
(defalias cadr core:cl-cadr)

;; `(cdar list)` is a part of a list, or `nil` where that has ended.
(defalias cdar core:cl-cdar)

;; `(cddr list)` is a part of a list, or `nil` where that has ended.
(defalias cddr core:cl-cddr)

;; `(caaar list)` is a part of a list, or `nil` where that has ended.
(defalias caaar core:cl-caaar)

;; `(caadr list)` is a part of a list, or `nil` where that has ended.
(defalias caadr core:cl-caadr)

;; `(cadar list)` is a part of a list, or `nil` where that has ended.
(defalias cadar core:cl-cadar)

;; `(caddr list)` is a part of a list, or `nil` where that has ended.
(defalias caddr core:cl-caddr)

;; `(cdaar list)` is a part of a list, or `nil` where that has ended.
(defalias cdaar core:cl-cdaar)

;; `(cdadr list)` is a part of a list, or `nil` where that has ended.
(defalias cdadr core:cl-cdadr)

;; `(cddar list)` is a part of a list, or `nil` where that has ended.
(defalias cddar core:cl-cddar)

;; `(cdddr list)` is a part of a list, or `nil` where that has ended.
(defalias cdddr core:cl-cdddr)

;; `(caaaar list)` is a part of a list, or `nil` where that has ended.
(defalias caaaar core:cl-caaaar)

;; `(caaadr list)` is a part of a list, or `nil` where that has ended.
(defalias caaadr core:cl-caaadr)

;; `(caadar list)` is a part of a list, or `nil` where that has ended.
(defalias caadar core:cl-caadar)

;; `(caaddr list)` is a part of a list, or `nil` where that has ended.
(defalias caaddr core:cl-caaddr)

;; `(cadaar list)` is a part of a list, or `nil` where that has ended.
(defalias cadaar core:cl-cadaar)

;; `(cadadr list)` is a part of a list, or `nil` where that has ended.
(defalias cadadr core:cl-cadadr)

;; `(caddar list)` is a part of a list, or `nil` where that has ended.
(defalias caddar core:cl-caddar)

;; `(cadddr list)` is a part of a list, or `nil` where that has ended.
(defalias cadddr core:cl-cadddr)

;; `(cdaaar list)` is a part of a list, or `nil` where that has ended.
(defalias cdaaar core:cl-cdaaar)

;; `(cdaadr list)` is a part of a list, or `nil` where that has ended.
(defalias cdaadr core:cl-cdaadr)

;; `(cdadar list)` is a part of a list, or `nil` where that has ended.
(defalias cdadar core:cl-cdadar)

;; `(cdaddr list)` is a part of a list, or `nil` where that has ended.
(defalias cdaddr core:cl-cdaddr)

;; `(cddaar list)` is a part of a list, or `nil` where that has ended.
(defalias cddaar core:cl-cddaar)

;; `(cddadr list)` is a part of a list, or `nil` where that has ended.
(defalias cddadr core:cl-cddadr)

;; `(cdddar list)` is a part of a list, or `nil` where that has ended.
(defalias cdddar core:cl-cdddar)

;; `(cddddr list)` is a part of a list, or `nil` where that has ended.
(defalias cddddr core:cl-cddddr)
