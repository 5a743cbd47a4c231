;; A promise shows nothing of its state.
(list (delay 1) (delay-force (delay 1)) (make-promise 2)) ; expect: (#<promise> #<promise> #<promise>)
(define self (delay self))
(force self) ; expect: #<promise>
(record? self) ; expect: #f
(car self) ; expect error: expected a pair, got #<promise>
