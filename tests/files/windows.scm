#!/usr/bin/env lisp
(define (greet name)
  (string-append "héllo,
" name))
(greet {name})