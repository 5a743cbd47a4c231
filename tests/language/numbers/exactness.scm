;; Conversion to exact loses nothing, and conversion to inexact rounds once.
(exact 2.0) ; expect: 2
(exact -0.75) ; expect: -3/4
(exact 0.1) ; expect: 3602879701896397/36028797018963968
(exact 1e23) ; expect: 99999999999999991611392
(exact 1.5+2.0i) ; expect: 3/2+2i
(exact 1.5+0.0i) ; expect: 3/2
(= (exact 5e-324) (expt 2 -1074)) ; expect: #t
(inexact->exact 0.5) ; expect: 1/2
(exact->inexact 1/3) ; expect: 0.3333333333333333
(inexact 1/2+i) ; expect: 0.5+1.0i
(inexact 9007199254740993) ; expect: 9007199254740992.0
(inexact (+ 9007199254740993 (expt 10 -30))) ; expect: 9007199254740994.0
(inexact (/ (+ (expt 10 400) 1) (expt 10 399))) ; expect: 10.0
(inexact (expt 2 1024)) ; expect: +inf.0
(inexact (- (expt 2 1024) (expt 2 970) 1)) ; expect: 1.7976931348623157e+308
(inexact (expt 2 -1075)) ; expect: 0.0
(inexact (* 3/2 (expt 2 -1075))) ; expect: 5.0e-324
(inexact (- (expt 10 -400))) ; expect: -0.0
