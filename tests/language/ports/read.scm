(define port (open-input-string "a (b . \"c\") #;skipped #(1.5 #\\x) 'd ; end"))
(read port) ; expect: a
(read-char port) ; expect: #\space
(read port) ; expect: (b . "c")
(read port) ; expect: #(1.5 #\x)
(read port) ; expect: (quote d)
(read port) ; expect: #<eof>
(define (parse text) (read (open-input-string text)))
(let ((ring (parse "#0=(a . #0#)"))) (eq? ring (cdr ring))) ; expect: #t
(let ((text (parse "\"abc\""))) (string-set! text 0 #\x) text) ; expect: "xbc"
;; Case folding belongs to the port.
(let* ((port (open-input-string "#!fold-case Ab Cd")) (first (read port)) (other (parse "Ef")))
  (list first other (read port)))
; expect: (ab Ef cd)
(map (lambda (text) (guard (problem (#t (read-error? problem))) (parse text)))
     '("(a" ")" "\"a" "#\\nonsense" "(a . b c)" "#1#" "'" "#u8(256)" "1/0"))
; expect: (#t #t #t #t #t #t #t #t #t)
;; Reading goes on after the mistake.
(let ((port (open-input-string ") a"))) (guard (problem (#t (read port))) (read port))) ; expect: a
