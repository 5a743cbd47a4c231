;; Records match by type, with fields by position or by name.
(define-record-type point (make-point y x) point? (x point-x) (y point-y))
(define-record-type circle (make-circle center) circle? (center circle-center))
(define p (make-point 2 1))
(map (match-lambda (($ circle ($ point x)) x) (($ point x y) (list x y)) (_ #f)) (list (make-circle p) p 5))
; expect: (1 (1 2) #f)
(match (list p p) (((@ point (y b)) ...) b)) ; expect: (2 2)
(match p (($ point a b c) a))
; expect error: match: the pattern has more fields than the record type
(match p (($ point? a) a)) ; expect error: match: expected a record type
(match p ((@ point (z a)) a)) ; expect error: match: no such field: z
