#!cl
;;; Short-lived lists: merge sort of many small ones.

(defun random-list (count seed)
  (if (= count 0)
      nil
      (cons (mod seed 1000) (random-list (- count 1) (mod (* seed 48271) 2147483647)))))

(defun merge-lists (a b)
  (cond ((null a) b)
        ((null b) a)
        ((<= (car a) (car b)) (cons (car a) (merge-lists (cdr a) b)))
        (t (cons (car b) (merge-lists a (cdr b))))))

(defun merge-sort (items)
  (if (or (null items) (null (cdr items)))
      items
      (let (left right)
        (dolist (item items)
          (psetq left (cons item right) right left))
        (merge-lists (merge-sort left) (merge-sort right)))))

(defun checksum (items total)
  (if (null items)
      total
      (checksum (cdr items) (mod (+ (* total 31) (car items)) 1000003))))

(defun benchmark (size)
  (do ((seed 1 (+ seed 1))
       (total 0 (checksum (merge-sort (random-list 100 seed)) total)))
      ((> seed size) total)))

;; (benchmark 5) => 10741
;; (benchmark 1500) => 949108
(format t "~d~%" (benchmark 1500))
