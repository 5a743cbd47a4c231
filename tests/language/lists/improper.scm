;; A dotted or circular list is an error where a proper one is needed.
(define dotted (cons 1 2))
(define ring (cons 0 (circular-list 1 2 3)))
(map list? (list '() '(1) dotted ring 5)) ; expect: (#t #t #f #f #f)
(length dotted) ; expect error: length: expected a proper list, got (1 . 2)
(length ring) ; expect error: length: expected a proper list
(reverse ring) ; expect error: reverse: expected a proper list
(append ring '()) ; expect error: append: expected a proper list
(append dotted '()) ; expect error: append: expected a proper list, got (1 . 2)
(list-copy ring) ; expect error: list-copy: expected a finite list
(list->vector ring) ; expect error: list->vector: expected a proper list
(memq 9 ring) ; expect error: memq: expected a proper list
(member 9 ring =) ; expect error: member: expected a proper list
(member 9 dotted =) ; expect error: member: expected a proper list, got (1 . 2)
(assv 9 (circular-list dotted)) ; expect error: assv: expected a proper list
(list (car (memv 3 ring)) (car (member 3 ring =))) ; expect: (3 3)
(map - ring) ; expect error: map: expected a proper list
(map + ring ring) ; expect error: map: expected at least one finite list
(map + '(1 2) dotted) ; expect error: map: expected a proper list, got (1 . 2)
(for-each - dotted) ; expect error: for-each: expected a proper list, got (1 . 2)
(for-each dotted '()) ; expect error: for-each: expected a procedure, got (1 . 2)
