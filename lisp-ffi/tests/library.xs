(define seen nil)
(define remember (lambda (item) (set! seen (cons item seen))))
