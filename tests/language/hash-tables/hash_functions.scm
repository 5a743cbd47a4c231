;; Hashes agree with their equivalence, last across collections, and stay below the bound.
(define key (list (lambda () 1) "a"))
(define (hashes) (list (hash key) (hash-by-identity key) (hash-by-identity (car key))))
(let ((before (hashes))) (gc) (equal? before (hashes))) ; expect: #t
(= (hash (list 1 "a" (vector 1/2 (expt 2 80)))) (hash (list 1 (string #\a) (vector 2/4 (expt 4 40)))))
; expect: #t
(list (= (string-hash "ab") (string-hash (string #\a #\b))) (= (string-ci-hash "aB" 99) (string-ci-hash "Ab" 99)))
; expect: (#t #t)
(sort (delete-duplicates (map (lambda (n) (hash n 3)) (iota 40))) <) ; expect: (0 1 2)
(= (hash 'a (expt 2 100)) (hash 'a)) ; expect: #t
(= (hash (circular-list 1 2)) (hash (cons 1 (circular-list 2 1 2 1)))) ; expect: #t
(hash 1 (- 1 1)) ; expect error: hash: expected a positive exact integer, got 0
(string-ci-hash "a" 'b) ; expect error: string-ci-hash: expected a positive exact integer, got b
