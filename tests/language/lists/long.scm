;; heavy
;; Length is no obstacle.
(define items (iota 200000))
(last (map - items)) ; expect: -199999
(length (append items (list-copy items) (reverse items))) ; expect: 600000
(fold-right + 0 (filter odd? items)) ; expect: 10000000000
(length (delete-duplicates (append items items))) ; expect: 200000
(lset= eqv? (lset-xor eqv? items (filter odd? items)) (filter even? items)) ; expect: #t
