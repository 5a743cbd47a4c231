;;; The parts of SRFI 27 that are values, or that make procedures.

;; The source that `random-integer` and `random-real` draw from.
(define default-random-source (%default-random-source))

;; A procedure like `random-integer` that draws from `source`.
(: random-source-make-integers (-> (unenforced random-source) procedure))
(define (random-source-make-integers source)
  (unless (random-source? source)
    (%wrong-type 'random-source-make-integers "a random source" source))
  (lambda (bound)
    (unless (and (exact-integer? bound) (positive? bound))
      (%wrong-type 'random-integer "a positive exact integer" bound))
    (%random-source-integer source bound)))

;; A procedure like `random-real` that draws from `source`. With an exact `unit` between 0 and 1,
;; its results are exact and spaced at most that far apart.
(: random-source-make-reals
   (case-> (-> (unenforced random-source) procedure)
           (-> (unenforced random-source) (unenforced real) procedure)))
(define random-source-make-reals
  (case-lambda
    ((source) (%random-reals source 0.5))
    ((source unit) (%random-reals source unit))))

;; An inexact `unit` gives floats, which are as fine as floats near 1 can be.
(define (%random-reals source unit)
  (unless (random-source? source)
    (%wrong-type 'random-source-make-reals "a random source" source))
  (unless (and (real? unit) (< 0 unit 1))
    (%wrong-type 'random-source-make-reals "a real number between 0 and 1" unit))
  (if (exact? unit)
      (let ((steps (ceiling (/ unit))))
        (lambda () (/ (+ 1 (%random-source-integer source (- steps 1))) steps)))
      (lambda () (%random-source-real source))))
