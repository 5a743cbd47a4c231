#!cl
;;; Symbolic rewriting: differentiates a formula, simplifies the result, and repeats.

(defun derive (term)
  (cond ((numberp term) 0)
        ((symbolp term) (if (eq term 'x) 1 0))
        (t (let ((a (second term)) (b (third term)))
             (case (first term)
               (+ `(+ ,(derive a) ,(derive b)))
               (* `(+ (* ,(derive a) ,b) (* ,a ,(derive b))))
               (^ `(* (* ,b (^ ,a ,(- b 1))) ,(derive a))))))))

(defun simplify (term)
  (if (consp term)
      (let ((a (simplify (second term))) (b (simplify (third term))))
        (case (first term)
          (+ (cond ((eql a 0) b)
                   ((eql b 0) a)
                   ((and (numberp a) (numberp b)) (+ a b))
                   (t `(+ ,a ,b))))
          (* (cond ((or (eql a 0) (eql b 0)) 0)
                   ((eql a 1) b)
                   ((eql b 1) a)
                   ((and (numberp a) (numberp b)) (* a b))
                   (t `(* ,a ,b))))
          (^ (if (eql b 1) a `(^ ,a ,b)))))
      term))

(defun count-leaves (term)
  (if (consp term)
      (+ (count-leaves (second term)) (count-leaves (third term)))
      1))

(defun nth-derivative (term n)
  (if (= n 0)
      term
      (nth-derivative (simplify (derive term)) (- n 1))))

(defun benchmark (size)
  (loop for i from 1 to size
        for formula = `(* (^ (+ (* y x) ,i) 5) (+ (^ x 3) (* ,(mod i 3) x)))
        sum (count-leaves (nth-derivative formula 5))))

;; (benchmark 3) => 916
;; (benchmark 500) => 152671
(format t "~d~%" (benchmark 500))
