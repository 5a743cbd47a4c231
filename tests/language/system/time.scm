(jiffies-per-second) ; expect: 1000000
(let* ((before (current-jiffy)) (after (current-jiffy))) (list (exact-integer? before) (<= 0 before after)))
; expect: (#t #t)
(let ((now (current-second))) (list (inexact? now) (> now 1e9))) ; expect: (#t #t)
