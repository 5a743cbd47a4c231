;;; Strings: builds lines of text, splits them into fields, and converts and compares those.

(define (make-line n)
  (string-append "item-" (number->string n)
                 "," (number->string (modulo (* n 7919) 10007))
                 ",shelf " (number->string (modulo n 97))
                 ",in stock"))

(define (split-fields line)
  (let ((end (string-length line)))
    (let loop ((start 0) (i 0) (fields '()))
      (cond ((= i end) (reverse (cons (substring line start i) fields)))
            ((char=? (string-ref line i) #\,)
             (loop (+ i 1) (+ i 1) (cons (substring line start i) fields)))
            (else (loop start (+ i 1) fields))))))

(define (score line)
  (let* ((fields (split-fields line))
         (label (string-append (string-upcase (car fields)) "/" (caddr fields))))
    (+ (string->number (cadr fields))
       (string-length label)
       (if (string<? label "ITEM-5") 1 0))))

(define (benchmark size)
  (do ((n 1 (+ n 1))
       (total 0 (+ total (score (make-line n)))))
      ((> n size) total)))

;; (benchmark 100) => 504952
;; (benchmark 130000) => 652950514
(display (benchmark 130000))
(newline)
