;; Each search has its own equivalence.
(list (memq 'b '(a b c)) (memq 'd '(a b)) (memq (list 1) '((1)))) ; expect: ((b c) #f #f)
(list (memv 1/2 '(1 1/2)) (memv 1.0 '(1))) ; expect: ((1/2) #f)
(list (member "b" '("a" "b")) (member 2.0 '(1 2 3) =) (member 2 '(1 2 3) <) (member 1 '() =))
; expect: (("b") (2 3) (3) #f)
(list (assq 'b '((a 1) (b 2))) (assv 1/2 '((1/2 . x))) (assoc '(1) '(((1) . y))))
; expect: ((b 2) (1/2 . x) ((1) . y))
(list (assoc 2 '((1 . a) (3 . b)) <) (assoc 5 '((1 . a)) =)) ; expect: ((3 . b) #f)
(assq 'a (list 1)) ; expect error: assq: expected a pair, got 1
(assoc 'a (list 1) eq?) ; expect error: assoc: expected a pair, got 1
