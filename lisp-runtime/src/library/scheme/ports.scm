;;; The current ports, and the procedures that lend a port to a procedure.

;; A parameter: the port that input procedures use by default, at first standard input.
(define current-input-port (%standard-port-parameter 0))

;; A parameter: the port that output procedures use by default, at first standard output.
(define current-output-port (%standard-port-parameter 1))

;; A parameter: the port for error messages, at first standard error.
(define current-error-port (%standard-port-parameter 2))

;; Calls `proc` with `port`. If it returns, closes the port and returns its values.
(: call-with-port (-> (unenforced port) procedure any))
(define (call-with-port port proc)
  (unless (port? port) (%wrong-type 'call-with-port "a port" port))
  (%callable 'call-with-port proc)
  (call-with-values (lambda () (proc port))
    (lambda results
      (close-port port)
      (apply values results))))

;; Checks the arguments before anything is opened, since opening a file for output empties it.
(define (%open-for who open string proc)
  (%checked-string-length who string)
  (%callable who proc)
  (open who string))

(define (%open-input-string who string)
  (open-input-string string))

(define (%with-current-port parameter port thunk)
  (call-with-port port
    (lambda (port)
      (parameterize ((parameter port))
        (thunk)))))

;; Calls `proc` with a port that reads the file at `path`, and closes the port if it returns.
(: call-with-input-file (-> string procedure any))
(define (call-with-input-file path proc)
  (call-with-port (%open-for 'call-with-input-file %open-input-file path proc) proc))

;; Calls `proc` with a port that writes the file at `path`, and closes the port if it returns.
(: call-with-output-file (-> string procedure any))
(define (call-with-output-file path proc)
  (call-with-port (%open-for 'call-with-output-file %open-output-file path proc) proc))

;; Calls `thunk` with the file at `path` as the current input port, and closes it afterwards.
(: with-input-from-file (-> string procedure any))
(define (with-input-from-file path thunk)
  (let ((port (%open-for 'with-input-from-file %open-input-file path thunk)))
    (%with-current-port current-input-port port thunk)))

;; Calls `thunk` with the file at `path` as the current output port, and closes it afterwards.
(: with-output-to-file (-> string procedure any))
(define (with-output-to-file path thunk)
  (let ((port (%open-for 'with-output-to-file %open-output-file path thunk)))
    (%with-current-port current-output-port port thunk)))

;; Calls `proc` with a port that reads `string`, and returns its values.
(: call-with-input-string (-> string procedure any))
(define (call-with-input-string string proc)
  (proc (%open-for 'call-with-input-string %open-input-string string proc)))

;; Calls `thunk` with a port that reads `string` as the current input port.
(: with-input-from-string (-> string procedure any))
(define (with-input-from-string string thunk)
  (parameterize ((current-input-port
                  (%open-for 'with-input-from-string %open-input-string string thunk)))
    (thunk)))

;; Calls `proc` with a new string port, and returns what it wrote there.
(: call-with-output-string (-> procedure string))
(define (call-with-output-string proc)
  (%callable 'call-with-output-string proc)
  (let ((port (open-output-string)))
    (proc port)
    (get-output-string port)))

;; Calls `thunk`, and returns as a string what it wrote to the current output port.
(: with-output-to-string (-> procedure string))
(define (with-output-to-string thunk)
  (%callable 'with-output-to-string thunk)
  (let ((port (open-output-string)))
    (parameterize ((current-output-port port))
      (thunk))
    (get-output-string port)))
