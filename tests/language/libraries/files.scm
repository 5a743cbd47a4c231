(define (save name text)
  (let ((path (string-append scratch-directory "/" name)))
    (call-with-output-file path (lambda (port) (write-string text port)))
    path))
(save "inner.scm" "(define (Shout) 'HEY)")
(load (save "outer.scm" "(include \"inner.scm\") (include-ci \"inner.scm\")"))
(list (Shout) (shout)) ; expect: (HEY hey)
(save "names.scm" "(export Shout)")
(save "voice.sld" "(define-library (voice) (include-library-declarations \"names.scm\")
                     (import (scheme base)) (include \"inner.scm\"))")
(load (save "main.scm" "(import (prefix (voice) voice-))"))
(voice-Shout) ; expect: HEY
(guard (e ((file-error? e) 'missing)) (load (string-append scratch-directory "/absent.scm"))) ; expect: missing
(guard (e ((read-error? e) 'unreadable)) (load (save "broken.scm" "(a b"))) ; expect: unreadable
