//! Large programs and data work with no limit set, on a test thread's small stack.

use crate::support::{assert_fails, each, nested, shown, with_watchdog};
use inline_lisp::{ErrorKind, Lisp};

#[test]
fn source_nested_5000_deep() {
    let lisp = Lisp::new();
    lisp.run("(define x 0) (define-syntax next (syntax-rules () ((_ n) (+ n 1))))").unwrap();
    for (open, close) in [
        ("(+ 1 ", ")"),
        ("(next ", ")"),
        ("(let ((x (+ x 1))) ", ")"),
        ("((lambda (x) ", ") (+ x 1))"),
        ("(let loop ((x (+ x 1))) (if (< x 0) (loop 0) ", "))"),
        ("(let () (define (f x) ", ") (f (+ x 1)))"),
        ("(if (< x 0) 0 (+ 1 (begin 0 ", ")))"),
        ("(+ 1 (car `(,", ")))"),
    ] {
        assert_eq!(shown(&lisp, &nested(5000, open, "x", close)), "5000", "{open}");
    }
    let datum = nested(5000, "(", "a", ")");
    assert_eq!(shown(&lisp, &format!("'{datum}")), datum);
}

#[test]
fn a_literal_list_of_a_million_items() {
    assert_eq!(shown(&Lisp::new(), &format!("(length '({}))", "1 ".repeat(1_000_000))), "1000000");
}

#[test]
fn an_apply_of_a_million_items() {
    let source = "(define ones (make-list 1000000 1))
        (list (apply + ones) (apply (lambda (a . rest) (length rest)) ones)
              (call-with-values (lambda () (apply values ones)) max))";
    assert_eq!(shown(&Lisp::new(), source), "(1000000 999999 1)");
}

#[test]
fn a_call_with_5000_operands() {
    let (names, operands) = (each(5000, |i| format!("v{i}")), each(5000, |i| format!("(- {i})")));
    let source = format!("(define (f {names}) (- v1 v4999)) (list (f {operands}) (+ {operands}))");
    assert_eq!(shown(&Lisp::new(), &source), "(4998 -12497500)");
}

#[test]
fn a_thousand_local_variables() {
    let lisp = Lisp::new();
    let names = each(1000, |i| format!("v{i}"));
    let bindings = each(1000, |i| format!("(v{i} (abs {i}))"));
    for keyword in ["let", "let*", "letrec", "letrec*", "let loop"] {
        let source = format!("(({keyword} ({bindings}) (set! v0 1) (lambda () (+ {names}))))");
        assert_eq!(shown(&lisp, &source), "499501", "{keyword}");
    }
    let procedures = each(1000, |i| format!("(define (f{i}) (+ 1 (f{})))", i + 1));
    assert_eq!(shown(&lisp, &format!("(let () {procedures} (define (f1000) 0) (f0))")), "1000");
}

#[test]
fn a_hundred_thousand_definitions() {
    let definitions = each(100_000, |i| format!("(define v{i} {i})"));
    assert_eq!(shown(&Lisp::new(), &format!("{definitions} (+ v1 v99999)")), "100000");
}

#[test]
fn data_nested_a_million_deep() {
    let lisp = Lisp::new();
    let source = "
        (define (deep) (do ((i 0 (+ i 1)) (x 0 (vector (list x)))) ((= i 500000) x)))
        (define left (deep))
        (define right (deep))
        (define port (open-output-string))
        (gc)
        (write left port)
        (list (equal? left right) (= (hash left) (hash right))
              (string-length (get-output-string port)))";
    assert_eq!(shown(&lisp, source), "(#t #t 2500001)");
}

/// Work that grew with the square would take several times this fuel.
#[test]
fn fuel_grows_with_the_size_and_no_faster() {
    let names = each(5000, |i| format!("v{i}"));
    let definitions = each(5000, |i| format!("(define v{i} 1)"));
    for source in [
        nested(5000, "(begin 0 ", "1", ")"),
        format!(
            "(define-library (wide) (import (scheme base)) (export {names}) (begin {definitions}))
             (import (only (wide) {names})) v4999"
        ),
        "(define-values (inner outer) (values (make-parameter 0) (make-parameter 1)))
         (let deeper ((n 5000)) (if (= n 0) (inner) (parameterize ((inner (outer))) (deeper (- n 1)))))".into(),
    ] {
        assert_eq!(shown(&Lisp::builder().fuel(500_000).build(), &source), "1");
    }
}

#[test]
fn recursion_a_million_deep() {
    let source = "(let deeper ((n 1000000)) (if (= n 0) 0 (+ 1 (deeper (- n 1)))))";
    assert_eq!(shown(&Lisp::new(), source), "1000000");
}

#[test]
fn recursion_through_rust_goes_deep_and_then_fails() {
    with_watchdog(|| {
        let lisp = Lisp::new();
        lisp.define_fn("via-rust", |n: i64| Lisp::current().call::<i64>("down", (n,))).unwrap();
        lisp.run("(define (down n) (if (= n 0) 0 (+ 1 (via-rust (- n 1)))))").unwrap();
        assert_eq!(shown(&lisp, "(down 2000)"), "2000");
        assert_fails(&lisp, "(down -1)", ErrorKind::StackOverflow);
    });
}
