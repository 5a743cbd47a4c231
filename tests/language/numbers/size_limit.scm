;; heavy
;; The largest integer has 2^25 bits.
(integer-length (expt 2 33554431)) ; expect: 33554432
(expt 2 33554432) ; expect error: expt: the result is too large
(* 2 (expt 2 33554431)) ; expect error: *: the result is too large
(= (string->number "#e1e1000") (expt 10 1000)) ; expect: #t
(string->number "#e1e1000001") ; expect: #f
