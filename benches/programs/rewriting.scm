;;; Symbolic rewriting: differentiates a formula, simplifies the result, and repeats.

(define (derive term)
  (cond ((number? term) 0)
        ((symbol? term) (if (eq? term 'x) 1 0))
        (else
         (let ((a (cadr term)) (b (caddr term)))
           (case (car term)
             ((+) `(+ ,(derive a) ,(derive b)))
             ((*) `(+ (* ,(derive a) ,b) (* ,a ,(derive b))))
             ((^) `(* (* ,b (^ ,a ,(- b 1))) ,(derive a))))))))

(define (simplify term)
  (if (pair? term)
      (let ((a (simplify (cadr term))) (b (simplify (caddr term))))
        (case (car term)
          ((+) (cond ((eqv? a 0) b)
                     ((eqv? b 0) a)
                     ((and (number? a) (number? b)) (+ a b))
                     (else `(+ ,a ,b))))
          ((*) (cond ((or (eqv? a 0) (eqv? b 0)) 0)
                     ((eqv? a 1) b)
                     ((eqv? b 1) a)
                     ((and (number? a) (number? b)) (* a b))
                     (else `(* ,a ,b))))
          ((^) (if (eqv? b 1) a `(^ ,a ,b)))))
      term))

(define (count-leaves term)
  (if (pair? term)
      (+ (count-leaves (cadr term)) (count-leaves (caddr term)))
      1))

(define (nth-derivative term n)
  (if (= n 0)
      term
      (nth-derivative (simplify (derive term)) (- n 1))))

(define (benchmark size)
  (do ((i 1 (+ i 1))
       (total 0 (let ((formula `(* (^ (+ (* y x) ,i) 5) (+ (^ x 3) (* ,(modulo i 3) x)))))
                  (+ total (count-leaves (nth-derivative formula 5))))))
      ((> i size) total)))

;; (benchmark 3) => 916
;; (benchmark 500) => 152671
(display (benchmark 500))
(newline)
