(define missing (string-append scratch-directory "/missing/file"))
(define (fails? operation path) (guard (problem (#t (file-error? problem))) (operation path) 'worked))
(map (lambda (operation) (fails? operation missing))
     (list open-input-file open-binary-input-file open-output-file open-binary-output-file delete-file))
; expect: (#t #t #t #t #t)
(list (fails? open-input-file scratch-directory) (fails? open-input-file "") (fails? open-input-file "a\x0;b"))
; expect: (#t #t #t)
(file-exists? "a\x0;b") ; expect: #f
(open-input-file missing) ; expect error: missing/file
(open-input-file 'name) ; expect error: open-input-file: expected a string, got name
