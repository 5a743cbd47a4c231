;; An integer past the size limit is refused at once.
(expt 10 (expt 10 12)) ; expect error: expt: the result is too large
(expt 2 (expt 10 30)) ; expect error: expt: the result is too large
(expt 1/3 (expt 10 12)) ; expect error: expt: the result is too large
(expt 10 (- (expt 10 12))) ; expect error: expt: the result is too large
(expt 1+i (expt 10 12)) ; expect error: expt: the result is too large
(expt 3/5+4/5i (expt 10 12)) ; expect error: expt: the result is too large
(arithmetic-shift 1 (expt 10 12)) ; expect error: arithmetic-shift: the result is too large
(arithmetic-shift -1 (expt 10 30)) ; expect error: arithmetic-shift: the result is too large
(bit-field-set 0 0 (expt 10 12)) ; expect error: bit-field-set: the result is too large
(read (open-input-string "#e1e999999999999"))
; expect error: cannot read the number `#e1e999999999999`
(string->number "#e1e999999999999") ; expect: #f
(string->number "#e0e999999999999") ; expect: 0
(string->number "1e999999999999") ; expect: +inf.0
(string->number "-1e-99999999999999999999999") ; expect: -0.0
