//! With no limit set, what is past the stated maximums is refused briefly, under a 4 GiB cap.

use crate::support::{assert_fails, each, nested, with_address_space, with_watchdog};
use inline_lisp::{ErrorKind, Lisp};

fn assert_refused(sources: &[&str], kind: ErrorKind) {
    let sources: Vec<String> = sources.iter().map(|&source| source.into()).collect();
    with_address_space(4096, move || {
        let lisp = Lisp::new();
        sources.iter().for_each(|source| drop(assert_fails(&lisp, source, kind)));
    });
}

#[test]
fn five_million_open_parentheses() {
    assert_refused(&[&"(".repeat(5_000_000)], ErrorKind::Read);
}

#[test]
fn an_astronomical_literal() {
    assert_refused(&["#e1e1000000000000", "#e1e-99999999999999999999999"], ErrorKind::Read);
}

#[test]
fn many_large_literals() {
    assert_refused(&[&format!("'({})", "#e1e10000 ".repeat(1_000_000))], ErrorKind::Read);
}

#[test]
fn a_library_name_that_repeats_a_long_symbol() {
    let repeater =
        format!("(define-syntax m (syntax-rules () ((_ x) (import ({})))))", "x ".repeat(10_000));
    assert_refused(&[&format!("{repeater} (m {})", "a".repeat(1_000_000))], ErrorKind::Syntax);
}

#[test]
fn an_astronomical_object() {
    let sources = [
        "(make-vector 10000000000000)",
        "(make-string 10000000000000)",
        "(make-bytevector 10000000000000)",
        "(make-list 10000000000000)",
        "(iota 10000000000000)",
        "(make-vector 1000000000)",
        "(make-list 200000000)",
        "(expt 10 (expt 10 12))",
        "(expt 3/2 (expt 10 100))",
        "(arithmetic-shift 1 (expt 10 15))",
    ];
    assert_refused(&sources, ErrorKind::OutOfMemory);
}

#[test]
fn a_recursion_without_end() {
    let source =
        "(define (deeper a b c d e f) (+ (deeper a b c d e f) a b c d e f)) (deeper 1 2 3 4 5 6)";
    assert_refused(&[source], ErrorKind::StackOverflow);
}

#[test]
fn an_expansion_that_stays_the_same() {
    assert_refused(&["(define-syntax m (syntax-rules () ((_) (m)))) (m)"], ErrorKind::Syntax);
}

#[test]
fn an_expansion_that_grows() {
    let source = "(define-syntax m (syntax-rules () ((_ x ...) (m 1 x ...)))) (m)";
    assert_refused(&[source], ErrorKind::Syntax);
}

#[test]
fn an_expansion_that_doubles() {
    let source = "(define-syntax m (syntax-rules () ((_ x ...) (m x ... x ...)))) (m 1)";
    assert_refused(&[source], ErrorKind::Syntax);
}

#[test]
fn an_expansion_by_a_procedure() {
    assert_refused(&["(defmacro m (x) `(m (,x))) (m 1)"], ErrorKind::Syntax);
}

#[test]
fn a_transformer_that_expands_its_own_use() {
    let sources = [
        "(defmacro m () (eval '(m))) (m)",
        "(defmacro m () (macroexpand '(m))) (m)",
        "(define (f) (eval '(define-macro m (f)))) (f)",
    ];
    assert_refused(&sources, ErrorKind::StackOverflow);
}

#[test]
fn macros_that_define_one_another() {
    with_watchdog(|| {
        let source = "(define-syntax m
              (syntax-rules () ((_ x) (let-syntax ((k (syntax-rules () ((_) (m x))))) (k)))))
            (m car)";
        let error = assert_fails(&Lisp::new(), source, ErrorKind::Syntax);
        assert!(error.message().contains("define one another"), "{error}");
    });
}

#[test]
fn an_expansion_that_nests() {
    let source = "(define-syntax m (syntax-rules () ((_) (+ 1 (m))))) (m)";
    with_address_space(4096, move || {
        let lisp = Lisp::new();
        // Which of the two maximums comes first depends on how large the build's frames are.
        let kind = lisp.run(source).unwrap_err().kind();
        assert!(matches!(kind, ErrorKind::Syntax | ErrorKind::StackOverflow), "{kind:?}");
        assert_eq!(lisp.eval::<i64>("(+ 1 2)").unwrap(), 3);
    });
}

#[test]
fn code_that_doubles() {
    let source = "(eval (do ((i 0 (+ i 1)) (x 1 (list 'if x x x))) ((= i 60) x)))";
    assert_refused(&[source], ErrorKind::Syntax);
}

#[test]
fn too_many_variables_at_once() {
    let source = format!("(lambda ({}) 0)", each(40_000, |i| format!("v{i}")));
    assert_refused(&[&source], ErrorKind::Syntax);
}

#[test]
fn source_nested_too_deeply() {
    assert_refused(&[&nested(500_000, "(- ", "1", ")")], ErrorKind::StackOverflow);
}

/// A smaller cap, which fills sooner.
#[test]
fn growth_without_end_stops_before_the_system_refuses() {
    with_address_space(448, || {
        let lisp = Lisp::new();
        for item in ["0", "(make-bytevector 1000)", "(make-bytevector 1000000)"] {
            let source = format!("(do ((kept '() (cons {item} kept))) (#f))");
            assert_fails(&lisp, &source, ErrorKind::OutOfMemory);
        }
    });
}

#[test]
fn a_message_is_short_whatever_it_is_about() {
    let lisp = Lisp::new();
    lisp.run("(define text (make-string 100000 #\\a)) (define name (string->symbol text))")
        .unwrap();
    for (source, kind) in [
        ("(error text text)", ErrorKind::Raised),
        ("(apply error name (make-list 10000 text))", ErrorKind::Raised),
        ("(raise (make-vector 10000 text))", ErrorKind::Raised),
        ("(car name)", ErrorKind::Type),
        ("(eval name)", ErrorKind::Unbound),
        ("(eval `(let ((,name 1) (,name 2)) 0))", ErrorKind::Syntax),
        ("(eval `(let ((,name (lambda () (car 0)))) (,name) (,name)))", ErrorKind::Type),
        ("(eval `(let ((,name (lambda () 0))) (,name 1)))", ErrorKind::Arity),
    ] {
        assert_fails(&lisp, source, kind);
    }
}
