//! The memory limit counts all that a script can grow, and no garbage.

use crate::support::{assert_fails, shown, with_address_space, with_watchdog};
use inline_lisp::{ErrorKind, Lisp};

const LIMIT: usize = 1 << 20;

const HELPERS: &str = "
    (define-syntax repeat
      (syntax-rules () ((_ (i count) body ...) (do ((i 0 (+ i 1))) ((= i count)) body ...))))
    (define-syntax keeping
      (syntax-rules () ((_ i item) (do ((i 0 (+ i 1)) (kept '() (cons item kept))) (#f)))))
    (define (name i) (string->symbol (string-append \"n\" (number->string i))))
    (define (long-name i) (symbol-append (string->symbol (make-string 5000 #\\a)) (name i)))
    (define (doubled count seed join) (if (= count 0) seed (doubled (- count 1) (join seed) join)))";

/// The fuel turns growth that is not counted into a failed test.
fn limited() -> Lisp {
    let lisp = Lisp::builder().memory_limit(LIMIT).fuel(30_000_000).build();
    lisp.run(HELPERS).unwrap();
    lisp
}

fn assert_all_run_out(sources: &'static [&str]) {
    with_address_space(1024, move || {
        for source in sources {
            let lisp = limited();
            assert_fails(&lisp, source, ErrorKind::OutOfMemory);
            lisp.gc();
            assert!(lisp.heap_bytes() < 2 * LIMIT, "{source}");
        }
    });
}

#[test]
fn data_counts() {
    assert_all_run_out(&[
        "(keeping i i)",
        "(keeping i (lambda () i))",
        "(keeping i (call/cc values))",
        "(keeping i (name i))",
        "(keeping i (gensym))",
        "(keeping i (open-output-string))",
        "(keeping i (guard (e (#t e)) (car i)))",
        "(let deeper () (+ 1 (deeper)))",
        "(let deeper () (dynamic-wind list deeper list))",
        "(doubled 60 \"a\" (lambda (text) (string-append text text)))",
        "(doubled 60 'a (lambda (name) (symbol-append name name)))",
        "(doubled 60 '(1) (lambda (items) (append items items)))",
        "(keeping i (arithmetic-shift 1 (+ i 100000)))",
        "(let ((table (make-hash-table))) (repeat (i -1) (hash-table-set! table i i)))",
        "(let ((port (open-output-string))) (repeat (i -1) (write 'some-more-text port)))",
        "(let ((port (open-output-bytevector))) (repeat (i -1) (write-bytevector (make-bytevector 99) port)))",
        "(read (open-input-string (make-string 100000 #\\()))",
        "(guard (e (#t 'caught)) (keeping i i))",
    ]);
}

#[test]
fn code_counts() {
    assert_all_run_out(&[
        "(keeping i (eval `(lambda (x) (+ x ,i))))",
        "(keeping i (environment '(scheme base)))",
        "(repeat (i -1) (eval `(define ,(name i) 0)))",
        "(repeat (i -1) (eval `(define-syntax ,(name i) (syntax-rules () ((_) ,(iota 100))))))",
        "(repeat (i -1) (eval `(define-syntax ,(long-name i) if)))",
        "(repeat (i -1) (eval `(defmacro ,(name i) () 0)))",
        "(repeat (i -1) (eval `(define-library (,(name i)) (begin ,@(iota 100)))))",
        "(repeat (i -1)
           (eval `(define-library (,(name i)) (export m) (import (scheme base))
                    (begin (define-syntax m (syntax-rules ())))))
           (eval `(import (,(name i)))))",
        "(keeping i (let ((hidden (gensym))) (eval `(define ,hidden 0)) hidden))",
        "(repeat (i -1) (eval `(import (prefix (scheme base) ,(name i)))))",
        "(define form `(begin (eval form) ,@(iota 1000))) (eval form)",
    ]);
}

#[test]
fn small_data_that_stands_for_huge_code_is_refused() {
    assert_all_run_out(&[
        "(eval (doubled 60 1 (lambda (half) (list '+ half half))))",
        "(eval `(lambda () ,(doubled 60 1 (lambda (half) (list 'begin half half)))))",
        "(eval (list 'quasiquote (doubled 60 1 (lambda (half) (list half half)))))",
        "(eval (cons 'list (make-list 5000 (make-string 50000))))",
        "(eval (cons 'list (make-list 5000 (expt 2 1000000))))",
        "(eval (cons 'list (pair-fold cons '() (iota 10000))))",
        "(defmacro drop (x) 0) (eval (list 'drop (doubled 60 1 (lambda (half) (list half half)))))",
        "(define-syntax grow (syntax-rules () ((_ x ...) (grow x ... x ...)))) (grow 1)",
        "(define (names count) (map name (iota count)))
         (eval `(define-syntax rows (syntax-rules () ((_ ,(names 500) ...) 0))))
         (eval `(rows ,@(make-list 500 (iota 500))))",
        "(eval `(import ,(doubled 100 '(scheme base) (lambda (set) `(prefix ,set ,(long-name 0))))))",
    ]);
}

#[test]
fn a_literal_that_a_macro_doubles_shares_its_halves() {
    with_watchdog(|| {
        let source = format!(
            "(define-syntax double
               (syntax-rules () ((_ x) 'x) ((_ x step . steps) (double (x x) . steps))))
             (do ((tree (double () {}) (cadr tree)) (depth 0 (+ depth 1))) ((null? tree) depth))",
            "step ".repeat(60)
        );
        assert_eq!(shown(&limited(), &source), "60");
    });
}

#[test]
fn a_large_request_is_refused_before_it_is_made() {
    let lisp = limited();
    for source in [
        "(make-vector 100000000 0)",
        "(make-string 100000000)",
        "(make-bytevector 100000000)",
        "(make-list 10000000)",
        "(iota 10000000)",
        "(expt 2 30000000)",
    ] {
        assert_fails(&lisp, source, ErrorKind::OutOfMemory);
        assert!(lisp.heap_bytes() < LIMIT / 2, "{source}");
    }
}

#[test]
fn garbage_does_not_count() {
    let lisp = limited();
    for source in [
        "(repeat (i 100) (eval '(define-library (same) (import (scheme base)))) (eval '(import (same))))",
        "(repeat (i 300000) (cons i i))",
        "(repeat (i 20) (make-vector 80000 0))",
        "(repeat (i 500) (long-name i))",
        "(repeat (i 20) (write (make-string 50000 #\\a) (open-output-string)))",
        "(repeat (i 5000) (eval `(lambda () ,(name i))))",
        "(repeat (i 500) (eval `(lambda () ,(long-name i))))",
        "(repeat (i 200) (eval `(define-syntax same (syntax-rules () ((_) ,(iota 100))))))",
        "(repeat (i 100) (eval '(define x (make-vector 5000)) (environment '(scheme base))))",
        "(let ((items (iota 15000))) (repeat (i 20) (make-vector 30000) (apply (lambda rest 0) items)))",
        "(repeat (i 20) (let deeper ((n 10000)) (if (= n 0) 0 (+ 1 (deeper (- n 1))))))",
    ] {
        lisp.run(source).unwrap_or_else(|error| panic!("{source}: {error}"));
    }
    let literal = format!("(string-length \"{}\")", "a".repeat(100_000));
    for _ in 0..20 {
        lisp.run("(make-vector 90000)").unwrap();
        assert_eq!(shown(&lisp, &literal), "100000");
    }
}

#[test]
fn data_that_is_left_over_the_limit_can_be_let_go() {
    with_watchdog(|| {
        let lisp = limited();
        lisp.run("(define hoard '())").unwrap();
        for _ in 0..3 {
            let source = "(repeat (i -1) (set! hoard (cons i hoard)))";
            assert_fails(&lisp, source, ErrorKind::OutOfMemory);
            for _ in 0..200 {
                assert_eq!(shown(&lisp, "(pair? hoard)"), "#t");
            }
        }
        assert_eq!(shown(&lisp, "(set! hoard '()) (length (iota 40000))"), "40000");
    });
}

#[test]
fn failing_again_and_again_gains_little() {
    with_watchdog(|| {
        let lisp = limited();
        lisp.run("(define hoard '())").unwrap();
        for _ in 0..60 {
            let error = lisp.run("(repeat (i -1) (set! hoard (cons i hoard)))").unwrap_err();
            assert_eq!(error.kind(), ErrorKind::OutOfMemory);
        }
        assert!(lisp.heap_bytes() < 5 * LIMIT / 2, "{}", lisp.heap_bytes());
    });
}
