;;; Methods of Rust objects

;; Calls the method `name` of a host object: `(send account 'deposit 5)`.
(: send (-> any any any ... any))
(define (send object name . arguments)
  (apply (or (%find-method object name) (%refuse-send object name)) object arguments))

(define (%refuse-send object name)
  (if (host-object? object)
      (%invalid 'send (format "~s has no such method" object) name)
      (%wrong-type 'send "a host object" object)))
