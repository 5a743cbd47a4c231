(if '() 'yes 'no) ; expect: yes
(cond ((assv 2 '((1 . a) (2 . b))) => cdr) (else 'none)) ; expect: b
(cond (#f 1) (7)) ; expect: 7
(case (* 2 3) ((2 3 5 7) 'prime) ((1 4 6 8 9) 'composite)) ; expect: composite
(case 'z ((a) 1) (else => list)) ; expect: (z)
(case 1/2 ((1/2) => (lambda (x) (* x 4))) (else 0)) ; expect: 2
(case 14 ((1 2 3 4 5 6 7 8 9 10 11 12 13 14) 'listed) (else 'other)) ; expect: listed
(list (and) (or) (and 1 2) (or #f 3) (and 1 #f 2)) ; expect: (#t #f 2 3 #f)
(when (> 1 0) 'a 'b) ; expect: b
(unless (< 1 0) 'a 'b) ; expect: b
(let ((=> #f)) (cond (#t => 'ok))) ; expect: ok
(let ((else #f)) (cond (else 1) (#t 2))) ; expect: 2
(cond-expand ((and r7rs (not nonsense) (library (scheme base))) 'full) (else 'bare)) ; expect: full
