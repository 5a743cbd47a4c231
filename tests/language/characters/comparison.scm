;; Comparisons take two or more characters, and check the type of each.
(list (char=? #\a #\a) (char=? #\a #\A) (char=? #\a #\a #\a) (char=? #\a #\a #\b))
; expect: (#t #f #t #f)
(list (char<? #\a #\b #\c) (char<? #\a #\c #\b) (char<? #\a #\a) (char<? #\z #\λ))
; expect: (#t #f #f #t)
(list (char>? #\c #\b #\a) (char>? #\a #\c #\b) (char>? #\a #\a)) ; expect: (#t #f #f)
(list (char<=? #\a #\a #\b) (char<=? #\b #\a #\a)) ; expect: (#t #f)
(list (char>=? #\b #\a #\a) (char>=? #\a #\a #\b)) ; expect: (#t #f)
(list (char-ci=? #\a #\A #\a) (char-ci=? #\σ #\ς #\Σ) (char-ci=? #\i #\ı)) ; expect: (#t #t #f)
(list (char-ci<? #\a #\B #\c) (char-ci<? #\A #\a) (char-ci<? #\_ #\A)) ; expect: (#t #f #t)
(list (char-ci>? #\C #\b #\A) (char-ci>? #\a #\A)) ; expect: (#t #f)
(list (char-ci<=? #\a #\A #\b) (char-ci<=? #\B #\a)) ; expect: (#t #f)
(list (char-ci>=? #\B #\b #\a) (char-ci>=? #\a #\B)) ; expect: (#t #f)
(char<? #\b #\a 'c) ; expect error: char<?: expected a character, got c
