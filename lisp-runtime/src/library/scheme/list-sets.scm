;;; Lists as sets (SRFI 1).
;;;
;;; `same` always gets its arguments in the order of the lists that they came from. With `eq?`,
;;; `eqv?` or `equal?`, long lists go through a hash table and take linear time.

;; A table for sets that compare with `same`, if it can have one and `size` makes it pay.
(define (%table-for same size)
  (and (> size 16)
       (or (eq? same equal?) (eq? same eqv?) (eq? same eq?))
       (make-hash-table same)))

;; A predicate for being in `set`, which calls `(same item element)`, or the reverse if `flip?`.
(define (%in-set same set flip?)
  (let ((table (%table-for same (length set))))
    (cond (table (for-each (lambda (element) (hash-table-set! table element #t)) set)
                 (lambda (item) (hash-table-exists? table item)))
          (flip? (lambda (item) (any (lambda (element) (same element item)) set)))
          (else (lambda (item) (any (lambda (element) (same item element)) set))))))

;; `set` with each of `items` that it lacks put in front.
(define (%adjoin same set items)
  (let ((table (and (pair? items) (%table-for same (length items)))))
    (when table (for-each (lambda (element) (hash-table-set! table element #t)) set))
    (%fold (lambda (item set)
             (cond ((if table
                        (hash-table-exists? table item)
                        (any (lambda (element) (same element item)) set))
                    set)
                   (else (when table (hash-table-set! table item #t))
                         (cons item set))))
           set
           items)))

;; `(delete-duplicates list [same])` keeps the first of each group of elements that are `same`,
;; by default `equal?`.
(: delete-duplicates (case-> (-> list list) (-> list procedure list)))
(define delete-duplicates
  (case-lambda
    ((list) (delete-duplicates list equal?))
    ((list same)
     (%check-walk 'delete-duplicates same list)
     (reverse (%adjoin same '() list)))))

;; Like `delete-duplicates`, but reuses the pairs of `list`.
(: delete-duplicates! (case-> (-> list list) (-> list procedure list)))
(define delete-duplicates!
  (case-lambda
    ((list) (delete-duplicates! list equal?))
    ((list same)
     (%check-walk 'delete-duplicates! same list)
     (%overwrite! list (reverse (%adjoin same '() list))))))

;; Stores `items`, which are no more than its elements, in `list`, and cuts it off after them.
(define (%overwrite! list items)
  (let loop ((rest list) (items items) (count 0))
    (cond ((and (pair? rest) (pair? items))
           (set-car! rest (car items))
           (loop (cdr rest) (cdr items) (+ count 1)))
          (else (take! list count)))))

;; Whether each set is a subset of the next.
(: lset<= (-> procedure (unenforced list) ... boolean))
(define (lset<= same . sets)
  (%check-lists 'lset<= same sets)
  (%all-neighbors? (lambda (left right) (every (%in-set same right #f) left)) sets))

;; Whether the sets have the same elements.
(: lset= (-> procedure (unenforced list) ... boolean))
(define (lset= same . sets)
  (%check-lists 'lset= same sets)
  (%all-neighbors? (lambda (left right)
                     (and (every (%in-set same right #f) left)
                          (every (%in-set same left #t) right)))
                   sets))

;; `set` with each of `items` that it lacks put in front.
(: lset-adjoin (-> procedure (unenforced list) any ... list))
(define (lset-adjoin same set . items)
  (%check-walk 'lset-adjoin same set)
  (%adjoin same set items))

;; The elements that are in any of the sets.
(: lset-union (-> procedure (unenforced list) ... list))
(define (lset-union same . sets)
  (%check-lists 'lset-union same sets)
  (%fold (lambda (set union) (if (null? union) set (%adjoin same union set))) '() sets))

;; The elements of `set` that are in all the others.
(: lset-intersection (-> procedure (unenforced list) (unenforced list) ... list))
(define (lset-intersection same set . others)
  (%check-lists 'lset-intersection same (cons set others))
  (%fold (lambda (other set) (filter (%in-set same other #f) set)) set others))

;; The elements of `set` that are in none of the others.
(: lset-difference (-> procedure (unenforced list) (unenforced list) ... list))
(define (lset-difference same set . others)
  (%check-lists 'lset-difference same (cons set others))
  (remove (%in-set same (concatenate others) #f) set))

;; The elements that are in an odd number of the sets.
(: lset-xor (-> procedure (unenforced list) ... list))
(define (lset-xor same . sets)
  (%check-lists 'lset-xor same sets)
  (reduce (lambda (right left)
            (append-reverse (remove (%in-set same left #t) right)
                            (remove (%in-set same right #f) left)))
          '()
          sets))

;; Two values: the elements of `set` that are in none of the others, and the rest.
(: lset-diff+intersection (-> procedure (unenforced list) (unenforced list) ... any))
(define (lset-diff+intersection same set . others)
  (%check-lists 'lset-diff+intersection same (cons set others))
  (let ((in-others? (%in-set same (concatenate others) #f)))
    (partition (lambda (item) (not (in-others? item))) set)))

;; The same as `lset-union`.
(define lset-union! lset-union)

;; The same as `lset-intersection`.
(define lset-intersection! lset-intersection)

;; The same as `lset-difference`.
(define lset-difference! lset-difference)

;; The same as `lset-xor`.
(define lset-xor! lset-xor)

;; The same as `lset-diff+intersection`.
(define lset-diff+intersection! lset-diff+intersection)
