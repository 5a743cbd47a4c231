;; Lists as sets.
(list (lset<= eq?) (lset<= eq? '(a) '(b a) '(a b c)) (lset<= eq? '(a b) '(a))) ; expect: (#t #t #f)
(list (lset= eq? '(a b) '(b a a)) (lset= eq? '(a) '(a b))) ; expect: (#t #f)
(lset-adjoin eq? '(a b) 'c 'a 'd 'c) ; expect: (d c a b)
(list (lset-union eq?) (lset-union eq? '() '(a a) '(b a c b)) (lset-union! eq? (list 'a)))
; expect: (() (c b a a) (a))
(lset-intersection eq? '(a b c a) '(c a) '(a b c)) ; expect: (a c a)
(lset-difference eq? '(a b c d) '(b) '(d e)) ; expect: (a c)
(sort (lset-xor = '(1 2 3) '(2 3 4) '(3 5)) <) ; expect: (1 3 4 5)
(receive parts (lset-diff+intersection eq? '(a b c) '(b) '(c)) parts) ; expect: ((a) (b c))
(lset-intersection < '(1 5) '(3)) ; expect: (1)
(lset-difference equal? (iota 22) (iota 20)) ; expect: (20 21)
(lset-union eq? '(a) 'b) ; expect error: lset-union: expected a proper list, got b
