;; heavy
(define (printed print value) (call-with-output-string (lambda (port) (print value port))))
(define deep (do ((level 0 (+ level 1)) (value '() (if (odd? level) (list value) (vector value))))
                 ((= level 100000) value)))
(string-length (printed write deep)) ; expect: 250002
(string-length (printed write-simple deep)) ; expect: 250002
(equal? deep (call-with-input-string (printed pretty-print deep) read)) ; expect: #t
(define ring (make-list 10000 'a))
(set-cdr! (list-tail ring 9999) ring)
(let ((text (printed write ring))) (list (substring text 0 7) (substring text 20000)))
; expect: ("#0=(a a" "a a . #0#)")
