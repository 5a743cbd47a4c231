;; `string->number` takes the whole grammar, and gives #f for anything else.
(map string->number '("12" "+12" "-0" "007" "6/4" "-6/3")) ; expect: (12 12 0 7 3/2 -2)
(map string->number '("1." ".5" "-.5e1" "1E2" "1d2" "1e+2"))
; expect: (1.0 0.5 -5.0 100.0 100.0 100.0)
(map string->number '("#xFf" "#b-101" "#o17" "#d10" "#x1e2")) ; expect: (255 -5 15 10 482)
(map string->number '("#e1.25" "#e1e3" "#e-1e-2" "#i1/4" "#i-0"))
; expect: (5/4 1000 -1/100 0.25 -0.0)
(map string->number '("#e#x10" "#X#I10" "#x1.8" "#i1/0")) ; expect: (16 16.0 1.5 +inf.0)
(map string->number '("+INF.0" "-inf.0" "+NaN.0")) ; expect: (+inf.0 -inf.0 +nan.0)
(map string->number '("+i" "-I" "1+i" "-2/3i" "1+0i" "#e1.5-2.5i"))
; expect: (+i -i 1+i -2/3i 1 3/2-5/2i)
(map string->number '("1e+1-1e-1i" "+inf.0i" "2@0" "#i+i"))
; expect: (10.0-0.1i 0.0+inf.0i 2 0.0+1.0i)
(string->number "ff" 16) ; expect: 255
(string->number "#d10" 16) ; expect: 10
(string->number "-zi" 36) ; expect: -1278
(string->number "2" 2) ; expect: #f
(string->number "9007199254740993.0000000001") ; expect: 9007199254740994.0
(define (accepted texts)
  (if (null? texts) '() (if (string->number (car texts)) texts (accepted (cdr texts)))))
(accepted '("" "+" "-" "." "+." "e1" "1e" "1e+" "1 " " 1" "1_0" "--1" "1.2.3" "inf.0" "١"))
; expect: ()
(accepted '("1/" "/2" "1/0" "1/-2" "1.5/2" "1/2e2" "1/2/3" "i" "2i" "1+2" "1+2i+3i" "1@" "@1"))
; expect: ()
(accepted '("#" "#x" "#e#e1" "#x#d1" "#q1" "#e+inf.0" "#e+nan.0" "+#x1" "#b2")) ; expect: ()
