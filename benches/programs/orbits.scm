;;; Floats in records: a star and its planets, moved by gravity in small steps.

(define-record-type body
  (make-body mass x y z vx vy vz)
  body?
  (mass body-mass)
  (x body-x set-body-x!)
  (y body-y set-body-y!)
  (z body-z set-body-z!)
  (vx body-vx set-body-vx!)
  (vy body-vy set-body-vy!)
  (vz body-vz set-body-vz!))

(define (make-planet radius)
  (make-body 0.0001 radius 0.0 (* 0.01 radius) 0.0 (/ 1.0 (sqrt radius)) 0.0))

(define (attract! a b dt)
  (let* ((dx (- (body-x a) (body-x b)))
         (dy (- (body-y a) (body-y b)))
         (dz (- (body-z a) (body-z b)))
         (squared (+ (* dx dx) (* dy dy) (* dz dz)))
         (pull (/ dt (* squared (sqrt squared))))
         (on-a (* pull (body-mass b)))
         (on-b (* pull (body-mass a))))
    (set-body-vx! a (- (body-vx a) (* dx on-a)))
    (set-body-vy! a (- (body-vy a) (* dy on-a)))
    (set-body-vz! a (- (body-vz a) (* dz on-a)))
    (set-body-vx! b (+ (body-vx b) (* dx on-b)))
    (set-body-vy! b (+ (body-vy b) (* dy on-b)))
    (set-body-vz! b (+ (body-vz b) (* dz on-b)))))

(define (advance! bodies dt)
  (let ((count (vector-length bodies)))
    (do ((i 0 (+ i 1)))
        ((= i count))
      (let ((a (vector-ref bodies i)))
        (do ((j (+ i 1) (+ j 1)))
            ((= j count))
          (attract! a (vector-ref bodies j) dt))
        (set-body-x! a (+ (body-x a) (* dt (body-vx a))))
        (set-body-y! a (+ (body-y a) (* dt (body-vy a))))
        (set-body-z! a (+ (body-z a) (* dt (body-vz a))))))))

(define (benchmark size)
  (let ((bodies (vector (make-body 1.0 0.0 0.0 0.0 0.0 0.0 0.0)
                        (make-planet 1.0) (make-planet 2.0) (make-planet 4.0) (make-planet 8.0))))
    (do ((step 0 (+ step 1)))
        ((= step size))
      (advance! bodies 0.001))
    (exact (floor (* 1e6 (body-x (vector-ref bodies 1)))))))

;; (benchmark 100) => 994955
;; (benchmark 100000) => 870846
(display (benchmark 100000))
(newline)
