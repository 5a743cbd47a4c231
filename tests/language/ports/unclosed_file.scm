;; An output file that nobody closed is flushed when its port is collected.
(define path (string-append scratch-directory "/unclosed"))
(write 'saved (open-output-file path))
(gc)
(call-with-input-file path read) ; expect: saved
(delete-file path)
