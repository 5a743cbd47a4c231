;;; The procedures of SRFI 1 that call a procedure, apart from those on sets.

;;; Construction

;; The list of `(procedure 0)` up to `(procedure (- count 1))`, computed in that order.
(: list-tabulate (-> index procedure list))
(define (list-tabulate count procedure)
  (%check-count 'list-tabulate count)
  (%callable 'list-tabulate procedure)
  (let loop ((index 0) (results '()))
    (if (< index count)
        (loop (+ index 1) (cons (procedure index) results))
        (reverse results))))

;; `(iota count [start [step]])` is a list of `count` numbers from `start`, by default 0, that
;; are `step` apart, by default 1.
(: iota
   (case-> (-> index list)
           (-> index (unenforced number) list)
           (-> index (unenforced number) (unenforced number) list)))
(define iota
  (case-lambda
    ((count) (%iota count 0 1))
    ((count start) (%iota count start 1))
    ((count start step) (%iota count start step))))

(define (%iota count start step)
  (%check-count 'iota count)
  (unless (number? start) (%wrong-type 'iota "a number" start))
  (unless (number? step) (%wrong-type 'iota "a number" step))
  (%reserve-pairs count)
  ;; Multiplying keeps rounding errors from adding up.
  (let loop ((index (- count 1)) (numbers '()))
    (cond ((> index 0) (loop (- index 1) (cons (+ start (* index step)) numbers)))
          ((= index 0) (cons start numbers))
          (else numbers))))

;; The list of `(item seed)` for each seed from `seed` on, by way of `next`, until `stop?` holds.
;; With a fifth argument, the list ends in the result of applying it to the last seed.
(: unfold
   (case-> (-> procedure (unenforced procedure) (unenforced procedure) any any)
           (-> procedure (unenforced procedure) (unenforced procedure) any (unenforced procedure)
               any)))
(define unfold
  (case-lambda
    ((stop? item next seed) (unfold stop? item next seed (lambda (seed) '())))
    ((stop? item next seed make-tail)
     (%all-callable 'unfold stop? item next make-tail)
     (let loop ((seed seed) (items '()))
       (if (stop? seed)
           (append-reverse items (make-tail seed))
           (let ((items (cons (item seed) items)))
             (loop (next seed) items)))))))

;; Like `unfold`, but builds the list from its end, onto `tail` if that is given.
(: unfold-right
   (case-> (-> procedure (unenforced procedure) (unenforced procedure) any any)
           (-> procedure (unenforced procedure) (unenforced procedure) any any any)))
(define unfold-right
  (case-lambda
    ((stop? item next seed) (unfold-right stop? item next seed '()))
    ((stop? item next seed tail)
     (%all-callable 'unfold-right stop? item next)
     (let loop ((seed seed) (items tail))
       (if (stop? seed)
           items
           (let ((items (cons (item seed) items)))
             (loop (next seed) items)))))))

(define (%all-callable who . procedures)
  (for-each (lambda (procedure) (%callable who procedure)) procedures))

;; A list of lists: the first elements of the arguments, their second elements, and so on.
(: zip (-> (unenforced list) (unenforced list) ... list))
(define (zip first . others)
  (%map-many 'zip list (cons first others)))

;;; Folding

;; Combines the elements from left to right: `(combine element ... result)`, starting from `initial`.
(: fold (case-> (-> procedure any list any) (-> procedure any list list ... any)))
(define fold
  (case-lambda
    ((combine initial list)
     (%check-walk 'fold combine list)
     (%fold combine initial list))
    ((combine initial list . lists) (%fold-many 'fold combine initial (cons list lists)))))

(define (%fold combine initial list)
  (let loop ((rest list) (result initial))
    (if (pair? rest)
        (let ((result (combine (car rest) result)))
          (loop (cdr rest) result))
        result)))

(define (%fold-many who combine initial lists)
  (apply %check-walk who combine lists)
  (let loop ((lists lists) (result initial))
    (let ((rests (%cdrs lists)))
      (if rests
          (loop rests (apply combine (%cars lists (list result))))
          result))))

;; Combines the elements from right to left: `(combine element ... result)`, starting from `initial`.
(: fold-right
   (case-> (-> procedure any list any)
           (-> procedure any (unenforced list) (unenforced list) ... any)))
(define fold-right
  (case-lambda
    ((combine initial list)
     (%check-walk 'fold-right combine list)
     (%fold combine initial (reverse list)))
    ((combine initial first . others)
     (%fold (lambda (tails result) (apply combine (%cars tails (list result))))
            initial
            (%tails-backwards 'fold-right combine (cons first others))))))

;; For each position of `lists`, from last to first, the list of their tails there.
(define (%tails-backwards who procedure lists)
  (apply %check-walk who procedure lists)
  (let loop ((lists lists) (tails '()))
    (let ((rests (%cdrs lists)))
      (if rests (loop rests (cons lists tails)) tails))))

;; Like `fold`, but passes the tails of the lists in place of their elements.
(: pair-fold (-> procedure any (unenforced list) (unenforced list) ... any))
(define (pair-fold combine initial first . others)
  (apply %check-walk 'pair-fold combine first others)
  (let loop ((lists (cons first others)) (result initial))
    (let ((rests (%cdrs lists)))
      (if rests
          (loop rests (apply combine (append lists (list result))))
          result))))

;; Like `fold-right`, but passes the tails of the lists in place of their elements.
(: pair-fold-right (-> procedure any (unenforced list) (unenforced list) ... any))
(define (pair-fold-right combine initial first . others)
  (%fold (lambda (tails result) (apply combine (append tails (list result))))
         initial
         (%tails-backwards 'pair-fold-right combine (cons first others))))

;; `fold` that starts from the first element, or gives `default` for the empty list.
(: reduce (-> procedure any list any))
(define (reduce combine default list)
  (%check-walk 'reduce combine list)
  (if (null? list) default (%fold combine (car list) (cdr list))))

;; `fold-right` that starts from the last element, or gives `default` for the empty list.
(: reduce-right (-> procedure any list any))
(define (reduce-right combine default list)
  (%check-walk 'reduce-right combine list)
  (reduce combine default (reverse list)))

;; How many elements of the lists satisfy `wanted?`.
(: count (case-> (-> procedure list index) (-> procedure list list ... index)))
(define count
  (case-lambda
    ((wanted? list)
     (%check-walk 'count wanted? list)
     (let loop ((rest list) (total 0))
       (cond ((not (pair? rest)) total)
             ((wanted? (car rest)) (loop (cdr rest) (+ total 1)))
             (else (loop (cdr rest) total)))))
    ((wanted? list . lists) (count values (%map-many 'count wanted? (cons list lists))))))

;;; Mapping

;; The same as `map`, which goes from left to right too.
(: map-in-order (-> procedure list list ... list))
(define (map-in-order procedure list . lists)
  (%map-many 'map-in-order procedure (cons list lists)))

;; Like `map`, but stores the results in the pairs of `list`.
(: map! (-> procedure list list ... list))
(define (map! procedure list . lists)
  (%check-list 'map! list)
  (let loop ((rest list) (results (%map-many 'map! procedure (cons list lists))))
    (cond ((and (pair? rest) (pair? results))
           (set-car! rest (car results))
           (loop (cdr rest) (cdr results)))
          ((pair? rest) (%invalid 'map! "the first list is longer than another" list))
          (else list))))

;; Appends the lists that `procedure` gives for the elements of the lists.
(: append-map (-> procedure list list ... any))
(define (append-map procedure list . lists)
  (concatenate (%map-to-lists 'append-map procedure (cons list lists))))

;; Like `append-map`, but links the results together.
(: append-map! (-> procedure list list ... any))
(define (append-map! procedure list . lists)
  (concatenate! (%map-to-lists 'append-map! procedure (cons list lists))))

(define (%map-to-lists who procedure lists)
  (let ((results (%map-many who procedure lists)))
    (let loop ((rest results))
      (cond ((or (null? rest) (null? (cdr rest))) results)
            (else (%check-list who (car rest))
                  (loop (cdr rest)))))))

;; Like `map`, but keeps only the results that are true.
(: filter-map (-> procedure list list ... list))
(define (filter-map procedure list . lists)
  (%select 'filter-map values #t (%map-many 'filter-map procedure (cons list lists))))

;; Like `for-each`, but passes the tails of the lists in place of their elements.
(: pair-for-each (-> procedure list list ... unspecified))
(define (pair-for-each procedure list . lists)
  (apply %check-walk 'pair-for-each procedure list lists)
  (let loop ((lists (cons list lists)))
    (let ((rests (%cdrs lists)))
      (when rests
        (apply procedure lists)
        (loop rests)))))

;;; Filtering

;; The elements of `list` that satisfy `wanted?`, in their order.
(: filter (-> procedure list list))
(define (filter wanted? list)
  (%select 'filter wanted? #t list))

;; The elements of `list` that do not satisfy `unwanted?`, in their order.
(: remove (-> procedure list list))
(define (remove unwanted? list)
  (%select 'remove unwanted? #f list))

;; The elements for which the truth of `test` is `keep`.
(define (%select who test keep list)
  (%check-walk who test list)
  (let loop ((rest list) (kept '()))
    (if (pair? rest)
        (let ((item (car rest)))
          (if (if (test item) keep (not keep))
              (loop (cdr rest) (cons item kept))
              (loop (cdr rest) kept)))
        (reverse kept))))

;; Like `filter`, but unlinks the other pairs from `list`.
(: filter! (-> procedure list list))
(define (filter! wanted? list)
  (%select! 'filter! wanted? #t list))

;; Like `remove`, but unlinks the pairs from `list`.
(: remove! (-> procedure list list))
(define (remove! unwanted? list)
  (%select! 'remove! unwanted? #f list))

(define (%select! who test keep list)
  (%check-walk who test list)
  (let ((head (cons #f list)))
    (let loop ((previous head) (rest list))
      (cond ((not (pair? rest)) (cdr head))
            ((if (test (car rest)) keep (not keep)) (loop rest (cdr rest)))
            (else (set-cdr! previous (cdr rest))
                  (loop previous (cdr rest)))))))

;; Two values: the elements of `list` that satisfy `wanted?`, and the others.
(: partition (-> procedure list any))
(define (partition wanted? list)
  (%partition 'partition wanted? list))

;; The same as `partition`.
(: partition! (-> procedure list any))
(define (partition! wanted? list)
  (%partition 'partition! wanted? list))

(define (%partition who wanted? list)
  (%check-walk who wanted? list)
  (let loop ((rest list) (in '()) (out '()))
    (if (pair? rest)
        (let ((item (car rest)))
          (if (wanted? item)
              (loop (cdr rest) (cons item in) out)
              (loop (cdr rest) in (cons item out))))
        (values (reverse in) (reverse out)))))

;; `(delete item list [same])` is `list` without the elements for which `(same item element)`
;; holds. The default is `equal?`.
(: delete (case-> (-> any list list) (-> any list procedure list)))
(define delete
  (case-lambda
    ((item list) (delete item list equal?))
    ((item list same) (%select 'delete (%same-as 'delete same item) #f list))))

;; Like `delete`, but unlinks the pairs from `list`.
(: delete! (case-> (-> any list list) (-> any list procedure list)))
(define delete!
  (case-lambda
    ((item list) (delete! item list equal?))
    ((item list same) (%select! 'delete! (%same-as 'delete! same item) #f list))))

(define (%same-as who same item)
  (%callable who same)
  (lambda (element) (same item element)))

;; `(alist-delete key alist [same])` is `alist` without the entries for `key`. The default
;; comparison is `equal?`.
(: alist-delete (case-> (-> any list list) (-> any list procedure list)))
(define alist-delete
  (case-lambda
    ((key alist) (alist-delete key alist equal?))
    ((key alist same) (%select 'alist-delete (%has-key 'alist-delete same key) #f alist))))

;; Like `alist-delete`, but unlinks the pairs from `alist`.
(: alist-delete! (case-> (-> any list list) (-> any list procedure list)))
(define alist-delete!
  (case-lambda
    ((key alist) (alist-delete! key alist equal?))
    ((key alist same) (%select! 'alist-delete! (%has-key 'alist-delete! same key) #f alist))))

(define (%has-key who same key)
  (%callable who same)
  (lambda (entry) (same key (%key-of who entry))))

;;; Searching. These stop at the first answer, so they do not look at the whole list first.

;; The first element of `list` that satisfies `wanted?`, or `#f`.
(: find (-> procedure list any))
(define (find wanted? list)
  (%callable 'find wanted?)
  (let ((tail (%search 'find wanted? list)))
    (and tail (car tail))))

;; The first tail of `list` whose first element satisfies `wanted?`, or `#f`.
(: find-tail (-> procedure list (or pair #f)))
(define (find-tail wanted? list)
  (%callable 'find-tail wanted?)
  (%search 'find-tail wanted? list))

;; The first true result of `test` on the elements of the lists, or `#f`.
(: any (case-> (-> procedure list any) (-> procedure list list ... any)))
(define any
  (case-lambda
    ((test list)
     (%callable 'any test)
     (let loop ((rest list))
       (cond ((not (pair? rest)) (%check-end 'any rest list))
             ((null? (cdr rest)) (test (car rest)))
             (else (or (test (car rest)) (loop (cdr rest)))))))
    ((test list . lists) (%first-answer 'any test #t (cons list lists)))))

;; `#f` if `test` gives it for some elements of the lists; otherwise its last result, or `#t`.
(: every (case-> (-> procedure list any) (-> procedure list list ... any)))
(define every
  (case-lambda
    ((test list)
     (%callable 'every test)
     (let loop ((rest list))
       (cond ((not (pair? rest)) (not (%check-end 'every rest list)))
             ((null? (cdr rest)) (test (car rest)))
             (else (and (test (car rest)) (loop (cdr rest)))))))
    ((test list . lists) (%first-answer 'every test #f (cons list lists)))))

;; The first result of `test` whose truth is `decisive`, or else the last, from a tail call.
(define (%first-answer who test decisive lists)
  (%callable who test)
  (let loop ((rests lists) (items (%cars lists)))
    (if items
        (let* ((rests (%cdrs rests))
               (next (%cars rests)))
          (if (memq '() rests)
              (apply test items)
              (let ((answer (apply test items)))
                (if (if answer decisive (not decisive)) answer (loop rests next)))))
        (begin (%check-ends who rests lists)
               (not decisive)))))

;; The index of the first elements of the lists that satisfy `wanted?`, or `#f`.
(: list-index (-> procedure list list ... (or index #f)))
(define (list-index wanted? list . lists)
  (%callable 'list-index wanted?)
  (if (null? lists)
      (let loop ((rest list) (index 0))
        (cond ((not (pair? rest)) (%check-end 'list-index rest list))
              ((wanted? (car rest)) index)
              (else (loop (cdr rest) (+ index 1)))))
      (let loop ((rests (cons list lists)) (index 0))
        (let* ((items (%cars rests))
               (next (%cdrs rests)))
          (cond ((not items) (%check-ends 'list-index rests (cons list lists)))
                ((apply wanted? items) index)
                (else (loop next (+ index 1))))))))

;; How many elements at the start of `list` make the truth of `test` equal to `go-on`.
(define (%prefix-length who test go-on list)
  (%callable who test)
  (let loop ((rest list) (index 0))
    (cond ((not (pair? rest)) (%check-end who rest list) index)
          ((if (test (car rest)) go-on (not go-on)) (loop (cdr rest) (+ index 1)))
          (else index))))

;; The elements of `list` before the first that does not satisfy `wanted?`.
(: take-while (-> procedure list list))
(define (take-while wanted? list)
  (take list (%prefix-length 'take-while wanted? #t list)))

;; Like `take-while`, but cuts `list` off.
(: take-while! (-> procedure list list))
(define (take-while! wanted? list)
  (take! list (%prefix-length 'take-while! wanted? #t list)))

;; The tail of `list` from the first element that does not satisfy `unwanted?`.
(: drop-while (-> procedure list list))
(define (drop-while unwanted? list)
  (drop list (%prefix-length 'drop-while unwanted? #t list)))

;; Two values: `list` up to the first element that does not satisfy `wanted?`, and from there on.
(: span (-> procedure list any))
(define (span wanted? list)
  (split-at list (%prefix-length 'span wanted? #t list)))

;; Like `span`, but cuts `list` in two.
(: span! (-> procedure list any))
(define (span! wanted? list)
  (split-at! list (%prefix-length 'span! wanted? #t list)))

;; Two values: `list` up to the first element that satisfies `stop?`, and from there on.
(: break (-> procedure list any))
(define (break stop? list)
  (split-at list (%prefix-length 'break stop? #f list)))

;; Like `break`, but cuts `list` in two.
(: break! (-> procedure list any))
(define (break! stop? list)
  (split-at! list (%prefix-length 'break! stop? #f list)))

;; Whether each list has the length of the next, and elements that are `same` as the next's.
(: list= (-> procedure list ... boolean))
(define (list= same . lists)
  (%check-lists 'list= same lists)
  (%all-neighbors? (lambda (left right)
                     (and (= (length left) (length right)) (every same left right)))
                   lists))

(define (%check-lists who procedure lists)
  (%callable who procedure)
  (for-each (lambda (list) (%check-list who list)) lists))

;; Whether `related?` holds between each of `items` and the next.
(define (%all-neighbors? related? items)
  (or (null? items)
      (null? (cdr items))
      (and (related? (car items) (car (cdr items)))
           (%all-neighbors? related? (cdr items)))))
