;;; Sorting and merging (SRFI 132), and `sort`.
;;;
;;; Every sort is one stable merge sort. It works on a copy, so a comparison that fails or escapes
;;; leaves the input as it was.

;; A sorted vector with the elements of `items`, which it may change.
(define (%merge-sort! less items)
  (%sort-range! less (vector-copy items) items 0 (vector-length items))
  items)

;; Sorts a range of `target`. `spare` holds the same elements there, and is used up.
(define (%sort-range! less spare target start end)
  (if (< (- end start) 7)
      (let next ((index (+ start 1)))
        (when (< index end)
          (let ((item (vector-ref target index)))
            (let shift ((hole index))
              (cond ((and (< start hole) (less item (vector-ref target (- hole 1))))
                     (vector-set! target hole (vector-ref target (- hole 1)))
                     (shift (- hole 1)))
                    (else (vector-set! target hole item)
                          (next (+ index 1))))))))
      (let ((middle (quotient (+ start end) 2)))
        (%sort-range! less target spare start middle)
        (%sort-range! less target spare middle end)
        (if (less (vector-ref spare middle) (vector-ref spare (- middle 1)))
            (%merge-into! less target start spare start middle spare middle end)
            (vector-copy! target start spare start end)))))

;; Merges a range of `left` and one of `right` into `target`. Of equal elements the left go first.
(define (%merge-into! less target at left i left-end right j right-end)
  (cond ((= i left-end) (vector-copy! target at right j right-end))
        ((= j right-end) (vector-copy! target at left i left-end))
        (else
         (let loop ((at at) (i i) (j j) (a (vector-ref left i)) (b (vector-ref right j)))
           (if (less b a)
               (let ((j (+ j 1)))
                 (vector-set! target at b)
                 (if (< j right-end)
                     (loop (+ at 1) i j a (vector-ref right j))
                     (vector-copy! target (+ at 1) left i left-end)))
               (let ((i (+ i 1)))
                 (vector-set! target at a)
                 (if (< i left-end)
                     (loop (+ at 1) i j (vector-ref left i) b)
                     (vector-copy! target (+ at 1) right j right-end))))))))

;; Calls `(use start end)` with the bounds in the list `range`, by default those of `vector`.
(define (%with-range who procedure vector range use)
  (%callable who procedure)
  (let* ((size (%length-of-vector who vector))
         (start (if (pair? range) (car range) 0))
         (end (if (and (pair? range) (pair? (cdr range))) (car (cdr range)) size)))
    (cond ((> (length range) 2) (%invalid who "too many arguments" (cddr range)))
          ((and (exact-integer? start) (exact-integer? end) (<= 0 start end size)) (use start end))
          (else (%invalid who
                          (string-append "not a range in a vector of length " (number->string size))
                          (list start end))))))

(define (%check-mutable who vector)
  (%length-of-vector who vector)
  (unless (%mutable-vector? vector) (%invalid who "cannot change a constant" vector)))

(define (%sort-list who less list)
  (%check-walk who less list)
  (vector->list (%merge-sort! less (list->vector list))))

(define (%sort-list! who less list)
  (%overwrite! list (%sort-list who less list)))

;; Many Schemes put the vector first, so either order is taken.
(define (%sort-vector who less vector range)
  (if (and (vector? less) (procedure? vector))
      (%sort-vector who vector less range)
      (%with-range who less vector range
                   (lambda (start end) (%merge-sort! less (vector-copy vector start end))))))

(define (%sort-vector! who less vector range)
  (cond ((and (vector? less) (procedure? vector)) (%sort-vector! who vector less range))
        (else (%check-mutable who vector)
              (let ((sorted (%sort-vector who less vector range)))
                (vector-copy! vector (if (pair? range) (car range) 0) sorted)))))

;; A sorted copy of a list or vector. The sort is stable, and the arguments may be in either order.
(: sort (either-order (-> (or list vector) procedure (or list vector))))
(define (sort sequence less)
  (cond ((and (procedure? sequence) (not (procedure? less))) (sort less sequence))
        ((vector? sequence) (%sort-vector 'sort less sequence '()))
        ((list? sequence) (%sort-list 'sort less sequence))
        (else (%wrong-type 'sort "a proper list or a vector" sequence))))

;; Like `sort`, but stores the result in `sequence`, and returns that.
(: sort! (either-order (-> (or list vector) procedure (or list vector))))
(define (sort! sequence less)
  (cond ((and (procedure? sequence) (not (procedure? less))) (sort! less sequence))
        ((vector? sequence) (%sort-vector! 'sort! less sequence '()) sequence)
        ((list? sequence) (%sort-list! 'sort! less sequence))
        (else (%wrong-type 'sort! "a proper list or a vector" sequence))))

;; A new list of the elements of `list` in the order of `less`. Equal ones keep their order.
(: list-sort (-> procedure list list))
(define (list-sort less list)
  (%sort-list 'list-sort less list))

;; The same as `list-sort`.
(: list-stable-sort (-> procedure list list))
(define (list-stable-sort less list)
  (%sort-list 'list-stable-sort less list))

;; Like `list-sort`, but stores the result in the pairs of `list`.
(: list-sort! (-> procedure list list))
(define (list-sort! less list)
  (%sort-list! 'list-sort! less list))

;; The same as `list-sort!`.
(: list-stable-sort! (-> procedure list list))
(define (list-stable-sort! less list)
  (%sort-list! 'list-stable-sort! less list))

;;; Vectors. These four refuse a list when they run. Their types admit one only because a released
;;; checker let it pass, in either place.

;; A new vector of the elements of `vector`, between an optional start and end, in the order of
;; `less`. Equal ones keep their order.
(: vector-sort (either-order (-> procedure (or list vector) (unenforced index) ... vector)))
(define (vector-sort less vector . range)
  (%sort-vector 'vector-sort less vector range))

;; The same as `vector-sort`.
(: vector-stable-sort (either-order (-> procedure (or list vector) (unenforced index) ... vector)))
(define (vector-stable-sort less vector . range)
  (%sort-vector 'vector-stable-sort less vector range))

;; Sorts `vector` in place, between an optional start and end. Equal elements keep their order.
(: vector-sort! (either-order (-> procedure (or list vector) (unenforced index) ... unspecified)))
(define (vector-sort! less vector . range)
  (%sort-vector! 'vector-sort! less vector range))

;; The same as `vector-sort!`.
(: vector-stable-sort!
   (either-order (-> procedure (or list vector) (unenforced index) ... unspecified)))
(define (vector-stable-sort! less vector . range)
  (%sort-vector! 'vector-stable-sort! less vector range))

;; Whether no element of `list` is `less` than the one before it.
(: list-sorted? (-> procedure list boolean))
(define (list-sorted? less list)
  (%check-walk 'list-sorted? less list)
  (%all-neighbors? (lambda (earlier later) (not (less later earlier))) list))

;; Whether no element of `vector`, between an optional start and end, is `less` than the one before.
(: vector-sorted? (-> procedure vector (unenforced index) ... boolean))
(define (vector-sorted? less vector . range)
  (%with-range 'vector-sorted? less vector range
               (lambda (start end)
                 (let loop ((index (+ start 1)))
                   (or (>= index end)
                       (and (not (less (vector-ref vector index) (vector-ref vector (- index 1))))
                            (loop (+ index 1))))))))

;;; Merging

;; The sorted list of the elements of two sorted lists. Of equal elements, those of `left` go first.
(: list-merge (-> procedure (unenforced list) (unenforced list) list))
(define (list-merge less left right)
  (%merge-lists 'list-merge less left right))

;; Like `list-merge`, but links the pairs of the two lists together.
(: list-merge! (-> procedure (unenforced list) (unenforced list) list))
(define (list-merge! less left right)
  (let ((merged (%merge-lists 'list-merge! less left (list-copy right))))
    (%overwrite! (append! left right) merged)))

(define (%merge-lists who less left right)
  (%check-walk who less left)
  (%check-list who right)
  (let loop ((left left) (right right) (merged '()))
    (cond ((not (pair? left)) (append-reverse merged right))
          ((not (pair? right)) (append-reverse merged left))
          ((less (car right) (car left)) (loop left (cdr right) (cons (car right) merged)))
          (else (loop (cdr left) right (cons (car left) merged))))))

;; The sorted vector of the elements of two sorted vectors. `ranges` are an optional start and end
;; for `left`, then for `right`.
(: vector-merge
   (-> procedure (unenforced vector) (unenforced vector) (unenforced index) ... vector))
(define (vector-merge less left right . ranges)
  (%merge-vectors 'vector-merge less left right ranges))

;; Like `vector-merge`, but stores the result in `target`. An optional start in `target` comes
;; before the ranges.
(: vector-merge!
   (-> procedure (unenforced vector) (unenforced vector) (unenforced vector)
       (unenforced index) ... unspecified))
(define (vector-merge! less target left right . options)
  (%check-mutable 'vector-merge! target)
  (let ((at (if (pair? options) (car options) 0))
        (ranges (if (pair? options) (cdr options) '())))
    (%check-count 'vector-merge! at)
    (let ((merged (%merge-vectors 'vector-merge! less left right ranges)))
      (%with-range 'vector-merge! less target (list at (+ at (vector-length merged)))
                   (lambda (start end) (vector-copy! target start merged))))))

(define (%merge-vectors who less left right ranges)
  (let ((count (min 2 (length ranges))))
    (%with-range
     who less left (take ranges count)
     (lambda (i left-end)
       (%with-range
        who less right (drop ranges count)
        (lambda (j right-end)
          (let ((merged (make-vector (+ (- left-end i) (- right-end j)))))
            (%merge-into! less merged 0 left i left-end right j right-end)
            merged)))))))

;;; Neighbors

;; `list` with only the first of each run of elements that are `same`.
(: list-delete-neighbor-dups (-> procedure list list))
(define (list-delete-neighbor-dups same list)
  (%without-repeats 'list-delete-neighbor-dups same list))

;; Like `list-delete-neighbor-dups`, but reuses the pairs of `list`.
(: list-delete-neighbor-dups! (-> procedure list list))
(define (list-delete-neighbor-dups! same list)
  (%overwrite! list (%without-repeats 'list-delete-neighbor-dups! same list)))

(define (%without-repeats who same list)
  (%check-walk who same list)
  (reverse (%fold (lambda (item kept)
                    (if (and (pair? kept) (same (car kept) item)) kept (cons item kept)))
                  '()
                  list)))

;; A new vector with the first of each run of elements that are `same`, between an optional start
;; and end.
(: vector-delete-neighbor-dups (-> procedure vector (unenforced index) ... vector))
(define (vector-delete-neighbor-dups same vector . range)
  (%vector-without-repeats 'vector-delete-neighbor-dups same vector range))

;; Like `vector-delete-neighbor-dups`, but packs the elements at the start of the range, and
;; returns the index after them.
(: vector-delete-neighbor-dups! (-> procedure vector (unenforced index) ... index))
(define (vector-delete-neighbor-dups! same vector . range)
  (%check-mutable 'vector-delete-neighbor-dups! vector)
  (let ((kept (%vector-without-repeats 'vector-delete-neighbor-dups! same vector range))
        (start (if (pair? range) (car range) 0)))
    (vector-copy! vector start kept)
    (+ start (vector-length kept))))

(define (%vector-without-repeats who same vector range)
  (%with-range who same vector range
               (lambda (start end)
                 (list->vector (%without-repeats who same (vector->list vector start end))))))

;;; Selection

;; `(vector-find-median less vector empty [mean])` is the middle element in the order of `less`,
;; the `mean` of the middle two, or `empty` if there are none.
(: vector-find-median (-> procedure vector any any ... any))
(define (vector-find-median less vector empty . mean)
  (%median 'vector-find-median (%sort-vector 'vector-find-median less vector '()) empty mean))

;; Like `vector-find-median`, and leaves `vector` sorted.
(: vector-find-median! (-> procedure vector any any ... any))
(define (vector-find-median! less vector empty . mean)
  (%sort-vector! 'vector-find-median! less vector '())
  (%median 'vector-find-median! vector empty mean))

(define (%median who sorted empty mean)
  (let* ((size (vector-length sorted))
         (middle (quotient size 2)))
    (when (pair? mean) (%callable who (car mean)))
    (cond ((= size 0) empty)
          ((odd? size) (vector-ref sorted middle))
          ((pair? mean) ((car mean) (vector-ref sorted (- middle 1)) (vector-ref sorted middle)))
          (else (/ (+ (vector-ref sorted (- middle 1)) (vector-ref sorted middle)) 2)))))

;; The element that sorting, between an optional start and end, would put `rank` places from the
;; start. Reorders that part of `vector`.
(: vector-select! (-> procedure vector (unenforced index) (unenforced index) ... any))
(define (vector-select! less vector rank . range)
  (%with-rank 'vector-select! less vector rank range 1
              (lambda (start end)
                (%place! less vector (+ start rank) start end)
                (vector-ref vector (+ start rank)))))

;; Moves the `count` smallest elements, between an optional start and end, before the others.
(: vector-separate! (-> procedure vector index (unenforced index) ... unspecified))
(define (vector-separate! less vector count . range)
  (%with-rank 'vector-separate! less vector count range 0
              (lambda (start end)
                (when (< (+ start count) end) (%place! less vector (+ start count) start end)))))

;; `%with-range`, for a range that must hold `rank` elements and `extra` more.
(define (%with-rank who less vector rank range extra use)
  (%check-mutable who vector)
  (%check-count who rank)
  (%with-range who less vector range
               (lambda (start end)
                 (if (<= (+ start rank extra) end)
                     (use start end)
                     (%invalid who "too few elements for this position" rank)))))

;; Puts the right element at `goal`, none greater before it and none smaller after it. This is
;; quickselect; once bad pivots have used up a linear budget, it sorts what is left.
(define (%place! less vector goal start end)
  (let narrow ((start start) (end end) (budget (* 6 (- end start))))
    (if (or (< (- end start) 8) (< budget 0))
        (vector-sort! less vector start end)
        (let ((pivot (vector-ref vector (quotient (+ start end) 2)))
              (budget (- budget (- end start))))
          (let scan ((low start) (index start) (high end))
            (if (< index high)
                (let ((item (vector-ref vector index)))
                  (cond ((less item pivot)
                         (vector-set! vector index (vector-ref vector low))
                         (vector-set! vector low item)
                         (scan (+ low 1) (+ index 1) high))
                        ((less pivot item)
                         (vector-set! vector index (vector-ref vector (- high 1)))
                         (vector-set! vector (- high 1) item)
                         (scan low index (- high 1)))
                        (else (scan low (+ index 1) high))))
                (cond ((< goal low) (narrow start low budget))
                      ((>= goal high) (narrow high end budget)))))))))
