;;; A large tree that lives long, while its branches are replaced by new ones.

(define-record-type node
  (make-node value left right)
  node?
  (value node-value)
  (left node-left set-node-left!)
  (right node-right set-node-right!))

(define (grow depth value)
  (and (> depth 0)
       (make-node value (grow (- depth 1) (+ value 1)) (grow (- depth 1) (+ value 2)))))

(define (tree-sum tree)
  (if tree
      (+ (node-value tree) (tree-sum (node-left tree)) (tree-sum (node-right tree)))
      0))

;; Follows the bits of `path` down, and replaces a branch six levels high.
(define (graft! tree depth path)
  (cond ((> depth 7)
         (graft! (if (even? path) (node-left tree) (node-right tree))
                 (- depth 1)
                 (quotient path 2)))
        ((even? path) (set-node-left! tree (grow 6 (modulo path 100))))
        (else (set-node-right! tree (grow 6 (modulo path 100))))))

(define (benchmark size)
  (let ((tree (grow size 0)))
    (do ((grafts (expt 2 (- size 5)) (- grafts 1))
         (seed 1 (modulo (* seed 48271) 2147483647)))
        ((= grafts 0) (tree-sum tree))
      (graft! tree size seed))))

;; (benchmark 9) => 26925
;; (benchmark 17) => 6736305
(display (benchmark 17))
(newline)
