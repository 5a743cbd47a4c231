;; `gcd` and `lcm` are never negative, and inexact if an argument is.
(gcd) ; expect: 0
(lcm) ; expect: 1
(gcd -6) ; expect: 6
(lcm -6) ; expect: 6
(gcd 0 0) ; expect: 0
(lcm 0 0) ; expect: 0
(lcm 5 0) ; expect: 0
(gcd 48 -36) ; expect: 12
(lcm 48 -36) ; expect: 144
(gcd 48 36 10) ; expect: 2
(lcm 2 3 4) ; expect: 12
(gcd 48.0 36) ; expect: 12.0
(lcm 48.0 -36 5) ; expect: 720.0
(gcd (expt 6 60) (expt 10 70)) ; expect: 1152921504606846976
(gcd (expt 6 60) 0) ; expect: 48873677980689257489322752273774603865660850176
(lcm (expt 2 70) 6) ; expect: 3541774862152233910272
