;;; Evaluates to a procedure that wraps another so that its calls and results are shown.
;;; It has an environment of its own, because the user may trace or redefine standard names.
(eval
 '(let ((depth (make-parameter 0))
        (deepest-indent 20))
    (define (show mark items)
      (let ((port (current-error-port)))
        (write-string (make-string (* 2 (min (depth) deepest-indent)) #\space) port)
        (write-string mark port)
        (for-each (lambda (item) (write-char #\space port) (write item port)) items)
        (newline port)))
    (lambda (name procedure)
      (lambda arguments
        (show ">" (list (cons name arguments)))
        (let-values ((results (parameterize ((depth (+ (depth) 1)))
                                (apply procedure arguments))))
          (show "<" results)
          (apply values results)))))
 (environment '(scheme base) '(scheme write)))
