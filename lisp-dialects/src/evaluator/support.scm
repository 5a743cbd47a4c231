;;; What both evaluators use.
;;;
;;; Each passes two traces down. `trace` is for errors. `base` is what a call in tail position
;;; extends: the same without the call that it replaces, so that a loop takes constant space.

;; The trace of the last call or failure, and the table of places of the text that is running.
(define %dialect-state (vector '() #f))

(define-syntax %dialect-note-trace
  (syntax-rules () ((_ trace) (vector-set! %dialect-state 0 trace))))

(define-syntax %dialect-places
  (syntax-rules () ((_) (vector-ref %dialect-state 1))))

(define (%dialect-fail kind trace . parts)
  (%dialect-note-trace trace)
  (%apply %dialect-raise %dialect-state kind '() parts))

(define (%dialect-map f items)
  (let loop ((items items) (results '()))
    (if (pair? items)
        (loop (cdr items) (cons (f (car items)) results))
        (reverse results))))

(define (%dialect-report text)
  (write-string text (current-error-port))
  (newline (current-error-port)))
