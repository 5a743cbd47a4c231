;;; The procedures of SRFI 151 that call or make procedures.

;; Folds `(proc bit seed)` over the bits of `i` as booleans, from bit 0 up to its `integer-length`.
(: bitwise-fold (-> procedure any (unenforced exact-integer) any))
(define (bitwise-fold proc seed i)
  (%fold-bits 'bitwise-fold proc proc seed i))

;; Calls `proc` on each bit of `i` as a boolean, from bit 0 up to its `integer-length`.
(: bitwise-for-each (-> procedure (unenforced exact-integer) unspecified))
(define (bitwise-for-each proc i)
  (%fold-bits 'bitwise-for-each proc (lambda (bit nothing) (proc bit) nothing) (if #f #f) i))

;; Folds `step`, after checking the `proc` and `i` that `who` was given.
(define (%fold-bits who proc step seed i)
  (%callable who proc)
  (unless (exact-integer? i) (%wrong-type who "an exact integer" i))
  (let ((end (integer-length i)))
    (let loop ((index 0) (seed seed))
      (if (= index end)
          seed
          (loop (+ index 1) (step (bit-set? index i) seed))))))

;; The integer whose bits, from bit 0, are `(mapper state)` for `seed` and each `successor` of it,
;; until `(stop? state)` is true.
(: bitwise-unfold (-> procedure procedure procedure any exact-integer))
(define (bitwise-unfold stop? mapper successor seed)
  (%callable 'bitwise-unfold stop?)
  (%callable 'bitwise-unfold mapper)
  (%callable 'bitwise-unfold successor)
  (let loop ((state seed) (booleans '()))
    (if (stop? state)
        (list->bits (reverse booleans))
        (let ((bit (if (mapper state) #t #f)))
          (loop (successor state) (cons bit booleans))))))

;; A procedure that gives the next bit of `i` as a boolean on each call, from bit 0 and without end.
(: make-bitwise-generator (-> (unenforced exact-integer) procedure))
(define (make-bitwise-generator i)
  (unless (exact-integer? i) (%wrong-type 'make-bitwise-generator "an exact integer" i))
  (let ((index -1))
    (lambda ()
      (set! index (+ index 1))
      (bit-set? index i))))
