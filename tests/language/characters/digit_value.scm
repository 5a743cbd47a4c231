;; Every decimal digit of every script has a value, and nothing else does.
(map digit-value '(#\0 #\3 #\9 #\/ #\: #\a)) ; expect: (0 3 9 #f #f #f)
(map digit-value '(#\x660 #\x664 #\x669 #\xae6 #\xe59 #\xff17)) ; expect: (0 4 9 0 9 7)
(map digit-value '(#\½ #\² #\Ⅷ #\三 #\xea6)) ; expect: (#f #f #f #f #f)
;; Five sets of mathematical digits follow each other with no gap.
(map digit-value '(#\x1d7ce #\x1d7d7 #\x1d7d8 #\x1d7e5 #\x1d7ff)) ; expect: (0 9 0 3 9)
;; A digit-like sign follows the nine of New Tai Lue.
(map digit-value '(#\x19d9 #\x19da)) ; expect: (9 #f)
