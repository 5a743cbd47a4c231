;;; Numbers.

;; `(+ number...)` is the sum.
(defalias + core:+)

;; `(- number more...)` is the difference, or the negation of one number.
(defalias - core:-)

;; `(* number...)` is the product.
(defalias * core:*)

;; `(1+ number)` adds one.
(defalias 1+ core:1+)

;; `(1- number)` subtracts one.
(defalias 1- core:1-)

;; `(abs number)` is the magnitude.
(defalias abs core:abs)

;; `(mod number divisor)` is the remainder of `floor`.
(defalias mod core:cl-modulo)

;; `(rem number divisor)` is the remainder of `truncate`.
(defalias rem core:cl-remainder)

;; `(gcd integer...)` is the greatest common divisor.
(defalias gcd core:gcd)

;; `(lcm integer...)` is the least common multiple.
(defalias lcm core:lcm)

;; `(numerator rational)` is the numerator in lowest terms.
(defalias numerator core:numerator)

;; `(denominator rational)` is the denominator in lowest terms.
(defalias denominator core:denominator)

;; `(expt base power)` raises to a power.
(defalias expt core:expt)

;; `(logand integer...)` is the bitwise and.
(defalias logand core:bitwise-and)

;; `(& integer...)` is `logand`.
(defalias & core:bitwise-and)

;; `(logior integer...)` is the bitwise or.
(defalias logior core:bitwise-ior)

;; `(bitor integer...)` is `logior`.
(defalias bitor core:bitwise-ior)

;; `(logxor integer...)` is the bitwise exclusive or.
(defalias logxor core:bitwise-xor)

;; `(lognot integer)` flips every bit.
(defalias lognot core:bitwise-not)

;; `(ash integer count)` shifts left, or right by a negative count.
(defalias ash core:arithmetic-shift)

;; `(<< integer count)` is `ash`.
(defalias << core:arithmetic-shift)

;; `(integer-length integer)` is how many bits it takes, without its sign.
(defalias integer-length core:integer-length)

;; `(logcount integer)` is how many of its bits differ from its sign.
(defalias logcount core:bit-count)

;; `(logbitp index integer)` says whether that bit is one.
(defpredicate logbitp core:bit-set?)

;; `(zerop number)` says whether it is zero.
(defpredicate zerop core:zero?)

;; `(plusp number)` says whether it is above zero.
(defpredicate plusp core:positive?)

;; `(minusp number)` says whether it is below zero.
(defpredicate minusp core:negative?)

;; `(evenp integer)` says whether it is even.
(defpredicate evenp core:cl-even?)

;; `(oddp integer)` says whether it is odd.
(defpredicate oddp core:cl-odd?)

;; `(numberp x)` says whether `x` is a number.
(defpredicate numberp core:number?)

;; `(realp x)` says whether `x` is a real number.
(defpredicate realp core:real?)

;; `(integerp x)` says whether `x` is an integer.
(defpredicate integerp core:exact-integer?)

;; `(= number...)` says whether all are equal.
(defpredicate = core:=)

;; `(< number...)` says whether they increase.
(defpredicate < core:<)

;; `(> number...)` says whether they decrease.
(defpredicate > core:>)

;; `(<= number...)` says whether they never decrease.
(defpredicate <= core:<=)

;; `(>= number...)` says whether they never increase.
(defpredicate >= core:>=)

;; `(/= number...)` says whether no two are equal.
(defun /= (number &rest more)
  (dolist (other more (or (null more) (apply #'/= more)))
    (when (= number other) (return nil))))

(defshortcut /= (a b) (not (= a b)))

;; `(/ number divisor...)` is the exact quotient, or the inverse of one number.
(defun / (number &rest divisors)
  (dolist (divisor divisors (if divisors number (/ 1 number)))
    (setq number (/ number divisor))))

;; Only an exact zero makes the core fail.
(defshortcut / (a b)
  (if (and (not (%fixnump b)) (= b 0.0)) (core:/ 1 0) (core:/ a b)))

(definline %fixnump (x) (%test (core:cl-%fixnum? x)))

;; `(>> integer count)` shifts right.
(definline >> (integer count) (ash integer (- count)))

;; `(floatp x)` says whether `x` is a float.
(defun floatp (x) (and (realp x) (%test (core:inexact? x))))

;; `(rationalp x)` says whether `x` is an integer or a ratio.
(defun rationalp (x) (and (realp x) (%test (core:exact? x))))

;; `(float number)` is the nearest float.
(defun float (number &optional prototype) (core:inexact number))

(defshortcut float (number) (core:inexact number))

;; `(min number...)` is the least.
(defun min (number &rest more)
  (dolist (other more (+ number 0)) (setq number (min number other))))

(defshortcut min (a b) (if (< b a) b a))

;; `(max number...)` is the greatest.
(defun max (number &rest more)
  (dolist (other more (+ number 0)) (setq number (max number other))))

(defshortcut max (a b) (if (> b a) b a))

;; `(signum number)` is -1, 0 or 1, of the type of the number.
(defun signum (number) (if (zerop number) number (/ number (abs number))))

;; `(isqrt integer)` is the square root, rounded down.
(defun isqrt (integer)
  (core:call-with-values (lambda () (core:exact-integer-sqrt integer)) (lambda (root rest) root)))

;; `(random limit)` is a random integer or float from zero to just below the limit.
(defun random (limit)
  (if (floatp limit) (* limit (core:random-real)) (core:random-integer limit)))

;; `(log number [base])` is the logarithm, by default the natural one.
(defun log (number &optional base)
  (float (if base (core:log number base) (core:log number))))

;; `(atan y [x])` is the angle in radians.
(defun atan (y &optional x)
  (if x (core:atan (float y) (float x)) (core:atan (float y))))

;; `(asin number)` is the arc sine, as a float.
(definline asin (number) (core:asin (float number)))

;; `(acos number)` is the arc cosine, as a float.
(definline acos (number) (core:acos (float number)))

;; `(sqrt number)` is the square root, as a float.
(definline sqrt (number) (core:sqrt (float number)))

;; `(exp number)` is e to that power, as a float.
(definline exp (number) (core:exp (float number)))

;; `(sin number)` is the sine, as a float.
(definline sin (number) (core:sin (float number)))

;; `(cos number)` is the cosine, as a float.
(definline cos (number) (core:cos (float number)))

;; `(tan number)` is the tangent, as a float.
(definline tan (number) (core:tan (float number)))

;; `(floor number [divisor])` returns the quotient rounded down, and the remainder.
(defun floor (number &optional (divisor 1)) (floor number divisor))

(defshortcut floor (number) (core:%cl-quotient '|floor| number 1))

(defshortcut floor (number divisor)
  (if (and (%fixnump number) (%fixnump divisor) (> divisor 0) (>= number 0))
      (core:quotient number divisor)
      (core:%cl-quotient '|floor| number divisor)))

(defvalues floor (number divisor)
  ((quotient (floor number divisor)))
  quotient (- number (* quotient divisor)))

;; `(ceiling number [divisor])` returns the quotient rounded up, and the remainder.
(defun ceiling (number &optional (divisor 1)) (ceiling number divisor))

(defshortcut ceiling (number) (core:%cl-quotient '|ceiling| number 1))

(defshortcut ceiling (number divisor)
  (core:%cl-quotient '|ceiling| number divisor))

(defvalues ceiling (number divisor)
  ((quotient (ceiling number divisor)))
  quotient (- number (* quotient divisor)))

;; `(truncate number [divisor])` returns the quotient rounded towards zero, and the remainder.
(defun truncate (number &optional (divisor 1)) (truncate number divisor))

(defshortcut truncate (number) (core:%cl-quotient '|truncate| number 1))

(defshortcut truncate (number divisor)
  (if (and (%fixnump number) (%fixnump divisor) (> divisor 0))
      (core:quotient number divisor)
      (core:%cl-quotient '|truncate| number divisor)))

(defvalues truncate (number divisor)
  ((quotient (truncate number divisor)))
  quotient (- number (* quotient divisor)))

;; `(round number [divisor])` returns the quotient rounded to the nearest integer, and the remainder.
(defun round (number &optional (divisor 1)) (round number divisor))

(defshortcut round (number) (core:%cl-quotient '|round| number 1))

(defshortcut round (number divisor)
  (core:%cl-quotient '|round| number divisor))

(defvalues round (number divisor)
  ((quotient (round number divisor)))
  quotient (- number (* quotient divisor)))
