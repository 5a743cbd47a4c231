;;; Hash tables (SRFI 69): the procedures that call a procedure, and custom equivalences.

;; What a look-up gives for a key that is not there. No program can get hold of it.
(define %absent (list 'absent))

;; `(make-hash-table [same [hash]])` is an empty table whose keys are compared with `same`, by
;; default `equal?`. An equivalence of your own needs a `hash` that agrees with it.
(: make-hash-table (-> any ... hash-table))
(define (make-hash-table . options)
  (%new-hash-table 'make-hash-table options))

;; A number among `options` is a size hint, which a table that grows has no use for.
(define (%new-hash-table who options)
  (let* ((same (%procedure-option who options equal?))
         (hash (and (pair? options) (%procedure-option who (cdr options) #f))))
    (%make-hash-table (cond ((eq? same equal?) 'equal?)
                            ((eq? same eqv?) 'eqv?)
                            ((eq? same eq?) 'eq?)
                            ((eq? same string=?) 'string=?)
                            ((eq? same =) '=)
                            (else 'custom))
                      same
                      hash)))

(define (%procedure-option who options default)
  (cond ((or (null? options) (number? (car options))) default)
        (else (%callable who (car options))
              (car options))))

;; An empty table whose keys are compared with `equal?`. A size hint is allowed.
(: make-equal-hash-table (-> any ... hash-table))
(define (make-equal-hash-table . size)
  (make-hash-table equal?))

;; An empty table whose keys are compared with `eqv?`. A size hint is allowed.
(: make-eqv-hash-table (-> any ... hash-table))
(define (make-eqv-hash-table . size)
  (make-hash-table eqv?))

;; An empty table whose keys are compared with `eq?`. A size hint is allowed.
(: make-eq-hash-table (-> any ... hash-table))
(define (make-eq-hash-table . size)
  (make-hash-table eq?))

;; An empty table whose keys are compared with `string=?`. A size hint is allowed.
(: make-string-hash-table (-> any ... hash-table))
(define (make-string-hash-table . size)
  (make-hash-table string=?))

;; A table of the entries of `alist`, where the first entry for a key wins. The options are those
;; of `make-hash-table`.
(: alist->hash-table (-> list any ... hash-table))
(define (alist->hash-table alist . options)
  (%check-list 'alist->hash-table alist)
  (let ((table (%new-hash-table 'alist->hash-table options)))
    (for-each (lambda (entry)
                (let ((key (%key-of 'alist->hash-table entry)))
                  (when (eq? (%hash-table-get 'alist->hash-table table key %absent) %absent)
                    (hash-table-set! table key (cdr entry)))))
              alist)
    table))

(define (%check-table who table)
  (unless (hash-table? table) (%wrong-type who "a hash table" table)))

;; The procedure that compares the keys of `table`.
(: hash-table-equivalence-function (-> hash-table procedure))
(define (hash-table-equivalence-function table)
  (%check-table 'hash-table-equivalence-function table)
  (or (%hash-table-same table) equal?))

;; The hash function that `table` was given, or a standard one that suits its equivalence.
(: hash-table-hash-function (-> hash-table procedure))
(define (hash-table-hash-function table)
  (%check-table 'hash-table-hash-function table)
  (let ((same (%hash-table-same table)))
    (cond ((%hash-table-hash table))
          ((or (eq? same eq?) (eq? same eqv?)) hash-by-identity)
          ((eq? same string=?) string-hash)
          ((eq? same string-ci=?) string-ci-hash)
          ((eq? same char-ci=?) %char-ci-hash)
          ((eq? same =) %number-hash)
          (else hash))))

;; A non-negative integer, below `bound` if given, that is the same for `string-ci=?` strings.
(: string-ci-hash (case-> (-> string index) (-> string (unenforced positive-integer) index)))
(define string-ci-hash
  (case-lambda
    ((string) (string-hash (%folded 'string-ci-hash string)))
    ((string bound)
     (unless (and (exact-integer? bound) (> bound 0))
       (%wrong-type 'string-ci-hash "a positive exact integer" bound))
     (string-hash (%folded 'string-ci-hash string) bound))))

(define (%folded who string)
  (if (string? string) (string-foldcase string) (%wrong-type who "a string" string)))

(define (%char-ci-hash char . bound)
  (apply hash (char-foldcase char) bound))

;; `(hash-table-ref table key [fail [succeed]])` is the value of `key`, passed through `succeed`.
;; For a key that is not there it calls the thunk `fail`, or raises an error.
(: hash-table-ref
   (case-> (-> hash-table any any)
           (-> hash-table any (unenforced procedure) any)
           (-> hash-table any (unenforced procedure) (unenforced procedure) any)))
(define hash-table-ref
  (case-lambda
    ((table key)
     (let ((value (%hash-table-get 'hash-table-ref table key %absent)))
       (if (eq? value %absent) (%invalid 'hash-table-ref "no such key" key) value)))
    ((table key fail)
     (let ((value (%hash-table-get 'hash-table-ref table key %absent fail)))
       (if (eq? value %absent) (fail) value)))
    ((table key fail succeed)
     (%callable 'hash-table-ref succeed)
     (let ((value (%hash-table-get 'hash-table-ref table key %absent fail)))
       (if (eq? value %absent) (fail) (succeed value))))))

;; `(hash-table-update! table key update [fail])` replaces the value of `key` by what `update` makes
;; of it. For a key that is not there it starts from `(fail)`, or raises an error.
(: hash-table-update!
   (case-> (-> hash-table any procedure unspecified)
           (-> hash-table any procedure any unspecified)))
(define hash-table-update!
  (case-lambda
    ((table key update)
     (let ((value (%hash-table-get 'hash-table-update! table key %absent update)))
       (if (eq? value %absent)
           (%invalid 'hash-table-update! "no such key" key)
           (hash-table-set! table key (update value)))))
    ((table key update fail)
     (let ((value (%hash-table-get 'hash-table-update! table key %absent update)))
       (hash-table-set! table key
                        (update (cond ((eq? value %absent)
                                       (%callable 'hash-table-update! fail)
                                       (fail))
                                      (else value))))))))

;; Replaces the value of `key`, or `default` if it has none, by what `update` makes of it.
(: hash-table-update!/default (-> hash-table any procedure any unspecified))
(define (hash-table-update!/default table key update default)
  (hash-table-set! table key
                   (update (%hash-table-get 'hash-table-update!/default table key default update))))

;; Calls `(visit key value)` for the entries that `table` has now, in the order of insertion.
(: hash-table-walk (-> hash-table procedure unspecified))
(define (hash-table-walk table visit)
  (%walk-table 'hash-table-walk table visit))

;; The same as `hash-table-walk`, with the arguments in either order.
(: hash-table-for-each (either-order (-> hash-table procedure unspecified)))
(define (hash-table-for-each table visit)
  (if (hash-table? visit)
      (%walk-table 'hash-table-for-each visit table)
      (%walk-table 'hash-table-for-each table visit)))

(define (%walk-table who table visit)
  (%check-table who table)
  (%callable who visit)
  (let* ((entries (%hash-table-snapshot table))
         (end (vector-length entries)))
    (let loop ((index 0))
      (when (< index end)
        (visit (vector-ref entries index) (vector-ref entries (+ index 1)))
        (loop (+ index 2))))))

;; Combines the entries in the order of insertion: `(combine key value result)`, from `initial` on.
(: hash-table-fold (-> hash-table procedure any any))
(define (hash-table-fold table combine initial)
  (%check-table 'hash-table-fold table)
  (%callable 'hash-table-fold combine)
  (let* ((entries (%hash-table-snapshot table))
         (end (vector-length entries)))
    (let loop ((index 0) (result initial))
      (if (< index end)
          (loop (+ index 2)
                (combine (vector-ref entries index) (vector-ref entries (+ index 1)) result))
          result))))

;; Stores every entry of `source` in `table`, over any that it has for the key, and returns `table`.
(: hash-table-merge! (-> hash-table (unenforced hash-table) hash-table))
(define (hash-table-merge! table source)
  (%check-table 'hash-table-merge! table)
  (%walk-table 'hash-table-merge! source (lambda (key value) (hash-table-set! table key value)))
  table)

;;; What the primitives delegate to.

(define (%hash-table-get-slowly who table key default . procedure)
  (%check-table who table)
  (when (pair? procedure) (%callable who (car procedure)))
  (let ((same (%hash-table-same table)))
    (cond ((eq? same string=?) (%wrong-type who "a string as the key" key))
          ((eq? same =) (%wrong-type who "a number as the key" key))
          (else (%custom-table-get who table key default)))))

;; The hash code of `key` in a custom table.
(define (%key-code who table key)
  (let* ((hash (hash-table-hash-function table))
         (code (cond ((eq? hash string-ci-hash) (%seeded-string-hash table (%folded who key)))
                     ((%takes-one-argument? hash) (hash key))
                     (else (hash key 2147483647)))))
    (if (exact-integer? code)
        code
        (%wrong-type who "an exact integer from the hash function" code))))

;; The key of `table` that is equivalent to `key`, or else `key` itself.
(define (%stored-key table key code)
  (let ((same (%hash-table-same table)))
    (let loop ((keys (%keys-with-code table code)))
      (cond ((null? keys) key)
            ((same key (car keys)) (car keys))
            (else (loop (cdr keys)))))))

(define (%custom-table-get who table key default)
  (let ((code (%key-code who table key)))
    (%ref-with-code table (%stored-key table key code) code default)))

(define (%custom-table-ref table key default)
  (%custom-table-get 'hash-table-ref/default table key default))

(define (%custom-table-exists? table key)
  (not (eq? (%custom-table-get 'hash-table-exists? table key %absent) %absent)))

(define (%custom-table-set! table key value)
  (let ((code (%key-code 'hash-table-set! table key)))
    (%set-with-code! table (%stored-key table key code) code value)))

(define (%custom-table-delete! table key)
  (let ((code (%key-code 'hash-table-delete! table key)))
    (%delete-with-code! table (%stored-key table key code) code)))
