;; One character maps to one character.
(map char-upcase '(#\a #\A #\1 #\λ #\ς #\ÿ #\ı)) ; expect: (#\A #\A #\1 #\Λ #\Σ #\Ÿ #\I)
(map char-upcase '(#\ß #\ﬁ #\ŉ)) ; expect: (#\ß #\ﬁ #\ŉ)
(map char->integer (map char-upcase '(#\x1f80 #\x1f88 #\x1fa7 #\x1fb3)))
; expect: (8072 8072 8111 8124)
(map char-downcase '(#\A #\a #\Σ #\İ #\ẞ #\x1c5)) ; expect: (#\a #\a #\σ #\i #\ß #\ǆ)
(map char-foldcase '(#\A #\ς #\ſ #\ß #\ẞ #\İ #\ı)) ; expect: (#\a #\σ #\s #\ß #\ß #\İ #\ı)
;; Cherokee folds to upper case.
(map char->integer (map char-foldcase '(#\x13a0 #\xab70 #\x13f8))) ; expect: (5024 5024 5104)
