//! Printing obeys the limits: in a script, and when the host formats a value.

use crate::support::{assert_fails, each, shown, with_address_space, with_watchdog};
use inline_lisp::{Builder, ErrorKind, Lisp, Value};
use std::io;
use std::time::Duration;

const SHARED: &str = "(do ((i 0 (+ i 1)) (x 1 (list x x))) ((= i 40) x))";
/// Nearly the largest integer.
const HUGE: &str = "(- (arithmetic-shift 1 33000000) 1)";

fn each_limit() -> [Builder; 3] {
    let timeout = Duration::from_millis(50);
    [
        Lisp::builder().fuel(1 << 19),
        Lisp::builder().timeout(timeout),
        Lisp::builder().memory_limit(1 << 19),
    ]
}

/// The value of `source`, which may miss a short timeout on a busy machine.
fn value_of(lisp: &Lisp, source: &str) -> Value {
    loop {
        match lisp.eval(source) {
            Err(error) if error.kind() == ErrorKind::Timeout => {}
            result => return result.unwrap(),
        }
    }
}

#[track_caller]
fn assert_cut_short(value: &Value) {
    for text in [format!("{value}"), format!("{value:#}"), format!("{value:?}")] {
        assert!(text.len() < 1000, "{} bytes", text.len());
        assert!(text.contains("...") || text.contains("#<number of about"), "{text}");
    }
}

#[test]
fn a_value_that_is_too_large_for_a_limit_is_cut_short() {
    with_address_space(1024, || {
        for lisp in each_limit().map(Builder::build) {
            for source in [
                SHARED,
                "(do ((i 0 (+ i 1)) (x 1 (vector x x))) ((= i 40) x))",
                "(make-list 2000 (make-vector 2000 (make-string 2000 #\\a)))",
                "(make-list 5000 (arithmetic-shift 1 1000000))",
                &format!("(let ((ring (list {SHARED}))) (set-cdr! ring ring) ring)"),
            ] {
                assert_cut_short(&value_of(&lisp, source));
                assert_eq!(value_of(&lisp, "(cons 1 2)").to_string(), "(1 . 2)");
            }
        }
    });
}

#[cfg(feature = "dialects")]
#[test]
fn it_is_cut_short_in_each_dialect() {
    use inline_lisp::Dialect;
    with_address_space(1024, || {
        for dialect in [Dialect::Cl, Dialect::Xs, Dialect::Csx] {
            for lisp in each_limit().map(|builder| builder.dialect(dialect).build()) {
                let value = value_of(&lisp, &format!("#!scheme {SHARED}"));
                assert_cut_short(&value);
                assert!(dialect.print(&value).is_err() && Dialect::Scheme.print(&value).is_err());
            }
        }
    });
}

#[test]
fn a_value_that_the_limits_allow_is_printed_whole() {
    let list = |length| format!("({})", each(length, |i| i.to_string()));
    assert_eq!(shown(&Lisp::builder().fuel(1000).build(), "(iota 500)"), list(500));

    // The list takes most of the memory, and the first print most of the fuel.
    let lisp = Lisp::builder().fuel(500_000).memory_limit(1 << 20).build();
    let value: Value = lisp.eval("(iota 50000)").unwrap();
    assert!([(); 2].iter().all(|()| value.to_string() == list(50_000)));

    let digits = shown(&Lisp::new(), "(- (expt 10 100000) 1)");
    assert!(digits == "9".repeat(100_000));
}

#[test]
fn a_rust_function_prints_at_the_expense_of_the_script() {
    with_watchdog(|| {
        let lisp = Lisp::builder().fuel(300_000).build();
        lisp.define_fn("log", |value: Value| value.to_string().len()).unwrap();
        for source in [
            &format!("(log {SHARED})"),
            "(let ((items (iota 5000))) (do ((i 0 (+ i 1))) ((= i 100)) (log items)))",
        ] {
            assert_fails(&lisp, source, ErrorKind::OutOfFuel);
        }
    });
}

/// In a debug build, each of these takes longer than the watchdog allows unless it is stopped.
#[test]
fn a_timeout_stops_the_conversion_of_a_huge_number() {
    with_watchdog(|| {
        let lisp = Lisp::builder().timeout(Duration::from_millis(50)).stdout(io::sink()).build();
        value_of(&lisp, &format!("(define huge {HUGE}) (define ratio (/ 1 huge))"));
        lisp.define("digits", "7".repeat(9_000_000)).unwrap();
        for source in [
            "(display huge)",
            "(write (list ratio))",
            "(write-shared (make-rectangular 1 huge))",
            "(pretty-print (list huge))",
            "(format \"~a\" huge)",
            "(number->string huge)",
            "(number->string ratio 7)",
            "(string->number digits)",
        ] {
            assert_eq!(lisp.run(source).unwrap_err().kind(), ErrorKind::Timeout, "{source}");
        }
        assert_cut_short(&value_of(&lisp, "huge"));
    });
}

#[test]
fn a_message_does_not_spell_a_huge_number() {
    with_watchdog(|| {
        let lisp = Lisp::new();
        lisp.run(format!("(define huge {HUGE})")).unwrap();
        for (source, kind) in [
            ("(error huge huge)", ErrorKind::Raised),
            ("(raise (list (/ 1 huge)))", ErrorKind::Raised),
            ("(vector-ref (vector) huge)", ErrorKind::Type),
            ("(huge)", ErrorKind::Type),
        ] {
            let error = assert_fails(&lisp, source, kind);
            assert!(error.message().contains("#<number of about"), "{error}");
        }
    });
}
