;; heavy
;; The hash sees all of a key, does not depend on sharing, and ends on any data.
(define (spread make-key) (length (delete-duplicates (list-tabulate 20 (lambda (i) (hash (make-key i)))))))
(spread (lambda (i) (append (make-list 3000 0) (list i)))) ; expect: 20
(spread (lambda (i) (append (make-list 3000 0) (circular-list i)))) ; expect: 20
(spread (lambda (i) (vector-append (make-vector 3000 0) (vector i)))) ; expect: 20
(spread (lambda (i) (list (string-append (make-string 50000 #\a) (number->string i))))) ; expect: 20
(spread (lambda (i) (* (+ (expt 2 300) i) (expt 2 3000)))) ; expect: 20
(define (grow times step seed) (if (= times 0) seed (grow (- times 1) step (step seed))))
(define (tree depth) (if (= depth 0) (string #\a) (cons (tree (- depth 1)) (tree (- depth 1)))))
(define (shared depth) (grow depth (lambda (x) (cons x x)) "a"))
(every (lambda (depth) (= (hash (tree depth)) (hash (shared depth)))) (iota 13)) ; expect: #t
(define t (make-hash-table))
(hash-table-set! t (shared 200) 'shared)
(hash-table-set! t (grow 1000000 list 0) 'deep)
(list (hash-table-ref t (shared 200)) (hash-table-ref t (grow 1000000 list 0)))
; expect: (shared deep)
