;; A power of exact numbers is exact when it is rational.
(expt 2 10) ; expect: 1024
(expt -3 81) ; expect: -443426488243037769948249630619149892803
(expt -12 40) ; expect: 14697715679690864505827555550150426126974976
(expt 2 -3) ; expect: 1/8
(expt -2/3 -3) ; expect: -27/8
(expt 0 0) ; expect: 1
(expt 0 5) ; expect: 0
(expt 0.0 0) ; expect: 1.0
(expt 0 0.0) ; expect: 1.0
(expt 0 1.0) ; expect: 0.0
(expt 0 1+i) ; expect: 0
(expt 0.0 -1) ; expect: +inf.0
(expt 2.0 10) ; expect: 1024.0
(expt -2 3.0) ; expect: -8.0
(expt 4 0.5) ; expect: 2.0
(expt 4 1/2) ; expect: 2
(expt 27/8 -2/3) ; expect: 4/9
(expt (expt 7 150) 1/5) ; expect: 22539340290692258087863249
(expt 2 1/2) ; expect: 1.4142135623730951
(expt -4 1/2) ; expect: +2i
(expt -4 0.5) ; expect: 0.0+2.0i
(expt 1+i 8) ; expect: 16
(expt 1+2i -1) ; expect: 1/5-2/5i
(expt 1.0+1.0i 2) ; expect: 0.0+2.0i
(expt -1.0 9007199254740993) ; expect: -1.0
(expt -1 (+ (expt 10 30) 1)) ; expect: -1
(expt +i (- (expt 10 30) 1)) ; expect: -i
(expt 0 (expt 10 30)) ; expect: 0
(expt 0.5 (expt 10 30)) ; expect: 0.0
