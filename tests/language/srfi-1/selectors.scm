;; Parts of lists, dotted ones too.
(map (lambda (f) (f (iota 10 1))) (list first second third fourth fifth sixth seventh eighth ninth tenth last))
; expect: (1 2 3 4 5 6 7 8 9 10 10)
(define (fresh) (cons* 1 2 3 'end))
(map (lambda (f) (f (fresh) 1)) (list take drop take-right drop-right take! drop-right!))
; expect: ((1) (2 3 . end) (3 . end) (1 2) (1) (1 2))
(map (lambda (f) (f (fresh) 0)) (list take take-right drop-right take!))
; expect: (() end (1 2 3) ())
(map (lambda (f) (receive parts (f (fresh) 2) parts)) (list split-at split-at!))
; expect: (((1 2) (3 . end)) ((1 2) (3 . end)))
(list (last-pair (fresh)) (receive parts (car+cdr '(1 . 2)) parts)) ; expect: ((3 . end) (1 2))
(take (fresh) 4) ; expect error: take: index 4 is out of range
(drop-right (fresh) 4) ; expect error: drop-right: index 4 is out of range
(third (list 1 2)) ; expect error: third: index 2 is out of range for the list (1 2)
(last (circular-list 1)) ; expect error: last: expected a finite list
