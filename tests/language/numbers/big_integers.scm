;; Integers grow as needed.
(define (factorial n) (if (= n 0) 1 (* n (factorial (- n 1)))))
(factorial 40) ; expect: 815915283247897734345611269596115894272000000000
(/ (factorial 50) (factorial 48)) ; expect: 2450
(- (expt 2 192) 1) ; expect: 6277101735386680763835789423207666416102355444464034512895
(- 1 (expt 2 192)) ; expect: -6277101735386680763835789423207666416102355444464034512895
(square (- (expt 10 30))) ; expect: 1000000000000000000000000000000000000000000000000000000000000
(* (expt 3 100) 0) ; expect: 0
(remainder (- (expt 7 100)) (expt 10 25)) ; expect: -5331391691459636928060001
(modulo (- (expt 7 100)) (expt 10 25)) ; expect: 4668608308540363071939999
(odd? (expt 7 100)) ; expect: #t
(even? (- (expt 6 100))) ; expect: #t
(negative? (expt -7 101)) ; expect: #t
(string-length (number->string (expt 7 5000))) ; expect: 4226
