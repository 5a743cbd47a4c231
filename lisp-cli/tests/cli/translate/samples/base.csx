#!csx
(%%% (prefix "base_") (declare-char 64 "at") (declare-name show "show") (module-header "base.h")
     (public-symbols show @unused))
(define show
  (lambda (s i) (if (< i (len s)) (begin (write-char (s i)) (show s (+ i 1))))))
