;;; The vector procedures of R7RS that call a procedure.
;;;
;;; `vector-map` fills its result last, so a continuation may come back into it.

(define (%length-of-vector who vector)
  (if (vector? vector) (vector-length vector) (%wrong-type who "a vector" vector)))

;; A vector of the results of applying `procedure` to the elements of the vectors, from left to
;; right, until the shortest vector ends.
(: vector-map (case-> (-> procedure vector vector) (-> procedure vector vector ... vector)))
(define vector-map
  (case-lambda
    ((procedure vector)
     (%callable 'vector-map procedure)
     (let ((end (%length-of-vector 'vector-map vector)))
       (let loop ((index 0) (results '()))
         (if (< index end)
             (loop (+ index 1) (cons (procedure (vector-ref vector index)) results))
             (%reversed->vector results)))))
    ((procedure vector . vectors) (%vector-map-many procedure (cons vector vectors)))))

(define (%vector-map-many procedure vectors)
  (let ((end (%shortest-vector 'vector-map procedure vectors)))
    (let loop ((index 0) (results '()))
      (if (< index end)
          (loop (+ index 1) (cons (%apply-at procedure vectors index) results))
          (%reversed->vector results)))))

;; Applies `procedure` to the elements of the vectors, from left to right, until the shortest ends.
(: vector-for-each
   (case-> (-> procedure vector unspecified) (-> procedure vector vector ... unspecified)))
(define vector-for-each
  (case-lambda
    ((procedure vector)
     (%callable 'vector-for-each procedure)
     (let ((end (%length-of-vector 'vector-for-each vector)))
       (let loop ((index 0))
         (when (< index end)
           (procedure (vector-ref vector index))
           (loop (+ index 1))))))
    ((procedure vector . vectors) (%vector-for-each-many procedure (cons vector vectors)))))

(define (%vector-for-each-many procedure vectors)
  (let ((end (%shortest-vector 'vector-for-each procedure vectors)))
    (let loop ((index 0))
      (when (< index end)
        (%apply-at procedure vectors index)
        (loop (+ index 1))))))

(define (%shortest-vector who procedure vectors)
  (%callable who procedure)
  (apply min (%map-in-loop (lambda (vector) (%length-of-vector who vector)) vectors)))

;; Applies `procedure` to the elements at `index` of two or more vectors.
(define (%apply-at procedure vectors index)
  (if (null? (cdr (cdr vectors)))
      (procedure (vector-ref (car vectors) index) (vector-ref (car (cdr vectors)) index))
      (apply procedure (%map-in-loop (lambda (vector) (vector-ref vector index)) vectors))))
