;;; The list procedures of R7RS that call a procedure, and checks that others share.
;;;
;;; No result is built by mutation, so a continuation may come back into any of them.

;; Says why `%check-walk` failed.
(define (%refuse-walk who procedure . lists)
  (%callable who procedure)
  (let ((dotted (find dotted-list? lists)))
    (%wrong-type who
                 (if (or dotted (null? (cdr lists))) "a proper list" "at least one finite list")
                 (or dotted (car lists)))))

;; Checks `end`, where a walk along `list` found no more pairs, and gives `#f`.
(define (%check-end who end list)
  (if (null? end) #f (%wrong-type who "a proper list" list)))

;; `%check-end` for a walk along several lists, which stopped at `rests`.
(define (%check-ends who rests lists)
  (cond ((null? rests) #f)
        (else (unless (pair? (car rests)) (%check-end who (car rests) (car lists)))
              (%check-ends who (cdr rests) (cdr lists)))))

(define (%check-list who list)
  (unless (list? list) (%wrong-type who "a proper list" list)))

(define (%check-count who count)
  (unless (and (exact-integer? count) (>= count 0))
    (%wrong-type who "a non-negative exact integer" count)))

;; The results of applying `procedure` to the elements of the lists, from left to right, until
;; the shortest list ends.
(: map
   (case-> (-> procedure list list)
           (-> procedure list list list)
           (-> procedure list list ... list)))
(define map
  (case-lambda
    ((procedure list)
     ;; Recursion makes half as many pairs, but must not use up the stack.
     (if (< (%check-walk 'map procedure list) 10000)
         (%map-recursively procedure list)
         (%map-in-loop procedure list)))
    ((procedure first second)
     (%check-walk 'map procedure first second)
     (%map-two procedure first second))
    ((procedure list . lists) (%map-many 'map procedure (cons list lists)))))

(define (%map-recursively procedure list)
  (if (pair? list)
      (let ((result (procedure (car list))))
        (cons result (%map-recursively procedure (cdr list))))
      '()))

(define (%map-in-loop procedure list)
  (let loop ((rest list) (results '()))
    (if (pair? rest)
        (let ((result (procedure (car rest))))
          (loop (cdr rest) (cons result results)))
        (reverse results))))

(define (%map-two procedure first second)
  (let loop ((first first) (second second) (results '()))
    (if (and (pair? first) (pair? second))
        (let ((result (procedure (car first) (car second))))
          (loop (cdr first) (cdr second) (cons result results)))
        (reverse results))))

(define (%map-many who procedure lists)
  (apply %check-walk who procedure lists)
  (if (null? (cdr lists))
      (%map-in-loop procedure (car lists))
      (let loop ((lists lists) (results '()))
        (let ((items (%cars lists)))
          (if items
              (let ((rests (%cdrs lists)))
                (loop rests (cons (apply procedure items) results)))
              (reverse results))))))

;; Applies `procedure` to the elements of the lists, from left to right, until the shortest ends.
(: for-each
   (case-> (-> procedure list unspecified)
           (-> procedure list list unspecified)
           (-> procedure list list ... unspecified)))
(define for-each
  (case-lambda
    ((procedure list)
     (%check-walk 'for-each procedure list)
     (let loop ((rest list))
       (when (pair? rest)
         (procedure (car rest))
         (loop (cdr rest)))))
    ((procedure first second) (%for-each-two procedure first second))
    ((procedure list . lists) (%for-each-many procedure (cons list lists)))))

(define (%for-each-two procedure first second)
  (%check-walk 'for-each procedure first second)
  (let loop ((first first) (second second))
    (when (and (pair? first) (pair? second))
      (procedure (car first) (car second))
      (loop (cdr first) (cdr second)))))

(define (%for-each-many procedure lists)
  (apply %check-walk 'for-each procedure lists)
  (let loop ((lists lists))
    (let ((items (%cars lists)))
      (when items
        (let ((rests (%cdrs lists)))
          (apply procedure items)
          (loop rests))))))

;; `member` with a comparison of the caller's.
(define (%member item list same)
  (%search 'member (lambda (element) (same item element)) list))

;; `assoc` with a comparison of the caller's.
(define (%assoc key alist same)
  (let ((tail (%search 'assoc (lambda (entry) (same key (%key-of 'assoc entry))) alist)))
    (and tail (car tail))))

(define (%key-of who entry)
  (if (pair? entry) (car entry) (%wrong-type who "a pair" entry)))

;; The first tail of `list` whose first element satisfies `wanted?`. `slow` follows at half the
;; speed, and so meets `rest` if the list is circular.
(define (%search who wanted? list)
  (let loop ((rest list) (slow list) (lag? #t))
    (cond ((not (pair? rest)) (%check-end who rest list))
          ((wanted? (car rest)) rest)
          (lag? (loop (cdr rest) slow #f))
          ((not (pair? slow)) (loop (cdr rest) rest #t))
          ((eq? (cdr rest) (cdr slow)) (%wrong-type who "a proper list" list))
          (else (loop (cdr rest) (cdr slow) #t)))))
