;; Amounts are cents. Fractions are exact, so nothing is rounded before the end.

(define (line-total line)
  (match line
    ((@ 'Line (unit_cents cents) (quantity quantity))
     (* cents quantity (if (>= quantity 100) 85/100 1)))))

(define (price order)
  (let ((total (apply + (map line-total (record-ref order 'lines)))))
    (round (if (record-ref order 'coupon) (* 90/100 total) total))))
