;; Native code builds in the captures of a closure that is the only one of its code so far.
(define (make-scaler factor)
  (define-record-type scaled (make-scaled value) scaled? (value scaled-value))
  (define (scale x) (make-scaled (* x factor)))
  (lambda (x) (if (scaled? x) 'own (scaled-value (scale x)))))

(define (sum procedure)
  (do ((i 0 (+ i 1)) (total 0 (+ total (procedure i)))) ((= i 10) total)))

(define double (make-scaler 2))
(sum double) ; expect: 90
(define triple (make-scaler 3))
(sum triple) ; expect: 135
(sum double) ; expect: 90

;; The first closure may die, and another take its address.
(define (make-adder amount) (lambda (x) (+ x amount)))
(map (lambda (amount) (gc) (sum (make-adder amount))) '(1 2 3)) ; expect: (55 65 75)
