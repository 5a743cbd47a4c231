;; Native code forgets a continuation when its extent ends, unless something may still hold it.
(define (hot thunk) (thunk) (thunk) (thunk) (thunk))

;; Re-enters, once, the continuation that `keep` has hidden and `find` gets back.
(define (round-trip keep find)
  (let* ((turns (vector 0))
         (result (call/cc keep)))
    (vector-set! turns 0 (+ (vector-ref turns 0) 1))
    (if (eq? result 'again)
        (vector-ref turns 0)
        ((find result) 'again))))

(hot (lambda () (round-trip (lambda (k) k) values))) ; expect: 2
(hot (lambda () (round-trip (lambda (k) (k k)) values))) ; expect: 2
(hot (lambda () (round-trip (lambda (k) (list 1 (vector k))) (lambda (r) (vector-ref (cadr r) 0))))) ; expect: 2
(hot (lambda () (round-trip (lambda (k) (lambda () k)) (lambda (r) (r))))) ; expect: 2
(hot (lambda () (round-trip (lambda (k) (append (iota 100) (list k))) last))) ; expect: 2
(hot (lambda () (round-trip (lambda (k) (make-vector 9000 k)) (lambda (r) (vector-ref r 8999))))) ; expect: 2

(define global #f)
(hot (lambda () (round-trip (lambda (k) (set! global k) 0) (lambda (r) global)))) ; expect: 2
(hot (lambda ()
       (let ((place (list 0)))
         (round-trip (lambda (k) (set-car! place k) (k 0)) (lambda (r) (car place)))))) ; expect: 2
(hot (lambda ()
       (let ((place (vector 0 0)))
         (round-trip (lambda (k) (vector-fill! place k) 0) (lambda (r) (vector-ref place 1)))))) ; expect: 2
(hot (lambda ()
       (let ((place (vector 0)))
         (round-trip (lambda (k) (vector-copy! place 0 (vector k)) 0) (lambda (r) (vector-ref place 0)))))) ; expect: 2
(hot (lambda ()
       (let ((table (make-hash-table)))
         (round-trip (lambda (k) (hash-table-set! table 1 k) 0) (lambda (r) (hash-table-ref table 1)))))) ; expect: 2

;; An inner continuation that leaves through an outer one still has the frames between them.
(hot (lambda ()
       (let ((result (call/cc (lambda (outer) (+ 100 (call/cc (lambda (inner) (outer inner))))))))
         (if (procedure? result) (result 1) result)))) ; expect: 101

;; An escape restores the parameters and the handlers.
(define depth (make-parameter 0))
(hot (lambda () (+ (call/cc (lambda (k) (parameterize ((depth 5)) (k (depth))))) (depth)))) ; expect: 5
(hot (lambda ()
       (with-exception-handler
        (lambda (e) 'outer)
        (lambda ()
          (call/cc (lambda (k) (with-exception-handler (lambda (e) 'inner) (lambda () (k 0)))))
          (raise-continuable 0))))) ; expect: outer
