;;; The string procedures that call a procedure.

;; A string of what `proc` returns for the characters at each index, up to the shortest string.
(: string-map (-> procedure string (unenforced string) ... string))
(define (string-map proc string . more)
  (%callable 'string-map proc)
  (let ((end (%shortest-string 'string-map string more)))
    ;; The results go in a list, so that a second return cannot change the first one's string.
    (let loop ((index 0) (results '()))
      (if (< index end)
          (let ((result (if (null? more)
                            (proc (string-ref string index))
                            (apply proc (%characters-at index (cons string more))))))
            (if (char? result)
                (loop (+ index 1) (cons result results))
                (%wrong-type 'string-map "a character from the procedure" result)))
          (string-reverse (list->string results))))))

;; Calls `proc` on the characters at each index in order, up to the shortest string.
(: string-for-each (-> procedure string (unenforced string) ... unspecified))
(define (string-for-each proc string . more)
  (%callable 'string-for-each proc)
  (let ((end (%shortest-string 'string-for-each string more)))
    (do ((index 0 (+ index 1)))
        ((= index end))
      (if (null? more)
          (proc (string-ref string index))
          (apply proc (%characters-at index (cons string more)))))))

(define (%checked-string-length who string)
  (if (string? string)
      (string-length string)
      (%wrong-type who "a string" string)))

(define (%shortest-string who string more)
  (let loop ((shortest (%checked-string-length who string)) (more more))
    (if (null? more)
        shortest
        (let ((length (%checked-string-length who (car more))))
          (loop (if (< length shortest) length shortest) (cdr more))))))

(define (%characters-at index strings)
  (if (null? strings)
      '()
      (cons (string-ref (car strings) index) (%characters-at index (cdr strings)))))

;;; A criterion is a character, a string that lists characters, or a predicate.

(define (%criterion->predicate who criterion)
  (cond ((procedure? criterion) criterion)
        ((char? criterion) (lambda (character) (eq? character criterion)))
        ((string? criterion) (lambda (character) (string-contains criterion character)))
        (else (%wrong-type who "a character, a string or a predicate" criterion))))

;; The index of the first character from `start` to `end` that meets a criterion, or `#f`.
;; The criterion is a character, a predicate, or a string that lists characters.
(: string-index
   (case-> (-> string (unenforced (or char string procedure)) (or index #f))
           (-> string (unenforced (or char string procedure)) (unenforced index) (or index #f))
           (-> string (unenforced (or char string procedure)) (unenforced index) (unenforced index)
               (or index #f))))
(define string-index
  (case-lambda
    ((string criterion) (string-index string criterion 0))
    ((string criterion start)
     (string-index string criterion start (%checked-string-length 'string-index string)))
    ((string criterion start end)
     (%check-string-index 'string-index end (%checked-string-length 'string-index string))
     (%check-string-index 'string-index start end)
     (if (char? criterion)
         (string-contains string criterion start end)
         (%find-character string (%criterion->predicate 'string-index criterion) start end)))))

(define (%check-string-index who index limit)
  (unless (and (exact-integer? index) (<= 0 index) (<= index limit))
    (%wrong-type who (string-append "an index from 0 to " (number->string limit)) index)))

(define (%find-character string matches? start end)
  (let loop ((index start))
    (cond ((= index end) #f)
          ((matches? (string-ref string index)) index)
          (else (loop (+ index 1))))))

;; The parts of `string` between separators: a character, a substring, or each character that
;; satisfies a predicate. Empty parts are kept. With no separator, the words between whitespace.
(: string-split (case-> (-> string list) (-> string (unenforced (or char string procedure)) list)))
(define string-split
  (case-lambda
    ((string)
     (%checked-string-length 'string-split string)
     (%split-at-whitespace string))
    ((string separator)
     (%checked-string-length 'string-split string)
     (cond ((or (char? separator) (and (string? separator) (not (string-null? separator))))
            (%split-at-pattern string separator))
           ((procedure? separator) (%split-where string separator))
           (else (%wrong-type 'string-split
                              "a character, a predicate or a string that is not empty"
                              separator))))))

(define (%split-where string separator?)
  (let loop ((start 0) (parts '()))
    (let ((found (%find-character string separator? start (string-length string))))
      (if found
          (loop (+ found 1) (cons (substring string start found) parts))
          (reverse (cons (substring string start) parts))))))

;; `string` without the whitespace, or the characters that meet a criterion, at both its ends.
;; The criterion is a character, a predicate, or a string that lists characters.
(: string-trim
   (case-> (-> string string) (-> string (unenforced (or char string procedure)) string)))
(define string-trim
  (case-lambda
    ((string) (%trim 'string-trim string char-whitespace? #t #t))
    ((string criterion) (%trim 'string-trim string criterion #t #t))))

;; As `string-trim`, at the start only.
(: string-trim-left
   (case-> (-> string string) (-> string (unenforced (or char string procedure)) string)))
(define string-trim-left
  (case-lambda
    ((string) (%trim 'string-trim-left string char-whitespace? #t #f))
    ((string criterion) (%trim 'string-trim-left string criterion #t #f))))

;; As `string-trim`, at the end only.
(: string-trim-right
   (case-> (-> string string) (-> string (unenforced (or char string procedure)) string)))
(define string-trim-right
  (case-lambda
    ((string) (%trim 'string-trim-right string char-whitespace? #f #t))
    ((string criterion) (%trim 'string-trim-right string criterion #f #t))))

;; The name that SRFI 13 has for `string-trim`.
(define string-trim-both string-trim)

(define (%trim who string criterion left? right?)
  (let ((length (%checked-string-length who string))
        (unwanted? (%criterion->predicate who criterion)))
    (let loop ((start 0))
      (if (and left? (< start length) (unwanted? (string-ref string start)))
          (loop (+ start 1))
          (let loop ((end length))
            (if (and right? (< start end) (unwanted? (string-ref string (- end 1))))
                (loop (- end 1))
                (substring string start end)))))))
