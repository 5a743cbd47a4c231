;;; Promises.
;;;
;;; A promise holds a state: a pair of a stage and its contents. The stage is `done` with the
;;; value, `delay` with a thunk that gives the value, or `delay-force` with a thunk that gives
;;; another promise. When that last kind is forced it takes over the other's state, and leaves it
;;; the stage `same-as`. Nothing points forward along a chain, so any chain takes constant space.

(define %promise-type (%make-record-type 'promise '#(#f)))

(define %new-promise (%record-constructor 'make-promise %promise-type '#(0)))

(define %promise-state (%record-getter 'force %promise-type 0))

(define %set-promise-state! (%record-setter 'force %promise-type 0))

;; `(promise? value)` is true if `value` is a promise.
(: promise? (-> (value : any) boolean))
(define promise? (%record-predicate 'promise? %promise-type))

;; `(delay expression)` is a promise to evaluate `expression` when it is first forced.
(define-syntax delay
  (syntax-rules ()
    ((_ expression) (%new-promise (cons 'delay (named-lambda (delay) expression))))))

;; `(delay-force expression)` is `(delay (force expression))`, but iterates in constant space.
(define-syntax delay-force
  (syntax-rules ()
    ((_ expression) (%new-promise (cons 'delay-force (named-lambda (delay-force) expression))))))

;; A promise that already has `value`, or `value` itself if it is a promise.
(: make-promise (-> any any))
(define (make-promise value)
  (if (promise? value) value (%new-promise (cons 'done value))))

;; The value of `promise`, computed the first time and remembered. Any other value is returned.
(: force (-> any any))
(define (force promise)
  (if (promise? promise)
      (let* ((state (%promise-state promise))
             (stage (car state)))
        (cond ((eq? stage 'done) (cdr state))
              ((eq? stage 'same-as) (force (cdr state)))
              (else (%settle-promise! promise stage ((cdr state)))
                    (force promise))))
      promise))

;; The promise that holds the state of `promise` now.
(define (%promise-owner promise)
  (let ((state (%promise-state promise)))
    (if (eq? (car state) 'same-as) (%promise-owner (cdr state)) promise)))

;; Records what the thunk of `promise` gave, unless the thunk has forced it meanwhile.
(define (%settle-promise! promise stage result)
  (let ((promise (%promise-owner promise)))
    (cond ((eq? (car (%promise-state promise)) 'done))
          ((not (and (eq? stage 'delay-force) (promise? result)))
           (%set-promise-state! promise (cons 'done result)))
          (else
           (let* ((next (%promise-owner result))
                  (state (%promise-state next)))
             (%set-promise-state! promise state)
             (unless (or (eq? next promise) (eq? (car state) 'done))
               (%set-promise-state! next (cons 'same-as promise))))))))
