;; heavy
;; Through growth, deletion and shrinking, a table agrees with an association list.
(define state 1)
(define (pick limit)
  (set! state (modulo (* state 48271) 2147483647))
  (modulo state limit))
(define (agrees? same keys)
  (let ((table (make-hash-table same)) (size (vector-length keys)))
    (let loop ((step 0) (model '()))
      (let* ((key (vector-ref keys (if (< step size) step (pick size))))
             (entry (assoc key model same))
             (filling? (even? (quotient step 500))))
        (cond ((not (eqv? (hash-table-ref/default table key #f) (and entry (cdr entry)))) step)
              ((and (= 0 (modulo step 50)) (not (equal? (hash-table->alist table) (reverse model)))) step)
              ((= step 3000) #t)
              ((or (< step size) (< (pick 20) (if filling? 16 1)))
               (hash-table-set! table key step)
               (when entry (set-cdr! entry step))
               (loop (+ step 1) (if entry model (alist-cons key step model))))
              (else (hash-table-delete! table key)
                    (loop (+ step 1) (delete entry model eq?))))))))
(agrees? eqv? (list->vector (iota 100 -5))) ; expect: #t
(agrees? eqv? (list->vector (iota 20 (- (expt 2 61) 10)))) ; expect: #t
(agrees? eq? (list->vector (append (iota 30) (map list (iota 70))))) ; expect: #t
(agrees? equal? (list->vector (map number->string (iota 100)))) ; expect: #t
