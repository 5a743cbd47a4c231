(define (mean items)
  (/ (apply + items) (lenght items)))
