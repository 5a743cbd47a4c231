;; heavy
;; What `write` prints of a character, a string or a symbol, `read` gives back.
(define (survives? value)
  (equal? value (call-with-input-string (format "~s" value) read)))
(define (spoilt? text)
  (not (survives? (list (string->list text) text (string->symbol text)))))
(define (characters from count) (map integer->char (iota count from)))
(filter spoilt?
        (map string (append (characters 0 #x400) (characters #x2000 #x80) (characters #xfef0 #x110))))
; expect: ()
;; Every name of three characters that have a meaning to the reader.
(define marks (string->list "+-.1ie/@#|\\'{ "))
(define (extend names)
  (append-map (lambda (name) (map (lambda (mark) (string-append name (string mark))) marks)) names))
(filter spoilt? (extend (extend (extend '(""))))) ; expect: ()
