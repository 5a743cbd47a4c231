;;; Evaluates to a procedure that wraps another, so that `show` gets its calls and results.
;;; It has an environment of its own, because the user may trace or redefine standard names.
(eval
 '(let ((depth (make-parameter 0)))
    (lambda (show procedure)
      (lambda arguments
        (show (depth) #t arguments)
        (let-values ((results (parameterize ((depth (+ (depth) 1)))
                                (apply procedure arguments))))
          (show (depth) #f results)
          (apply values results)))))
 (environment '(scheme base)))
