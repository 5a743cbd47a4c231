;; Vectors and bytevectors are made, read and written natively, with no exits.
(define (squares n)
  (let ((result (make-vector n 0)))
    (do ((i 0 (+ i 1))) ((= i (vector-length result)) result)
      (vector-set! result i (* i i)))))
(squares 4) ; expect: #(0 1 4 9)
; expect native: squares

(define (dot a b)
  (do ((i 0 (+ i 1)) (total 0.0 (+ total (* (vector-ref a i) (vector-ref b i)))))
      ((= i (vector-length a)) total)))
(dot #(1.5 2.0) #(2.0 4.0)) ; expect: 11.0
; expect native: dot

;; A new object stored in an old one takes the write barrier's slow path.
(define shelf (make-vector 3 #f))
(define (restock)
  (do ((i 0 (+ i 1))) ((= i 3) shelf) (vector-set! shelf i (vector i))))
(restock) ; expect: #(#(0) #(1) #(2))
; expect native: restock

(define (running-sums bytes)
  (do ((i 1 (+ i 1))) ((= i (bytevector-length bytes)) bytes)
    (bytevector-u8-set! bytes i (+ (bytevector-u8-ref bytes i) (bytevector-u8-ref bytes (- i 1))))))
(running-sums (bytevector 1 2 3)) ; expect: #u8(1 3 6)
; expect native: running-sums
