//! A result is printed under the limits too.

use crate::support::{lisp, piped};

/// A few pairs that print as 2^40 leaves.
fn shared_value(dialect: &str) -> String {
    let (open, close) = match dialect {
        "cl" => ("(let ((x ", ")) (list x x))"),
        _ => ("((lambda (x) (cons x (cons x (quote ())))) ", ")"),
    };
    [open.repeat(40), "1".into(), close.repeat(40)].concat()
}

const LIMITS: [([&str; 2], &str); 3] = [
    (["--fuel", "500000"], "out of fuel"),
    (["--timeout", "0.25"], "timed out"),
    (["--memory", "1M"], "memory|too large"),
];

#[test]
fn a_result_that_is_too_large_to_print_is_an_error() {
    for dialect in ["scheme", "cl", "xs", "csx"] {
        for ([flag, amount], messages) in LIMITS {
            let run = lisp(&["--dialect", dialect, flag, amount, "-e", &shared_value(dialect)]);
            assert_eq!((run.status, &*run.stdout), (Some(1), ""), "{dialect} {flag}");
            assert!(messages.split('|').any(|it| run.stderr.contains(it)), "{dialect} {run:?}");
        }
    }
}

#[test]
fn the_repl_goes_on_after_such_a_result() {
    for dialect in ["scheme", "cl", "xs", "csx"] {
        let input = format!("{}\n(+ 40 2)\n", shared_value(dialect));
        let run = piped(&["--dialect", dialect, "--fuel", "500000"], &input);
        assert!(run.output().ends_with("42\n") && run.stdout.len() < 100, "{dialect}");
        assert!((run.stdout + &run.stderr).contains("out of fuel"), "{dialect}");
    }
}

#[test]
fn a_huge_integer_is_refused_before_its_digits_are_found() {
    lisp(&["--fuel", "1000000", "-e", "(arithmetic-shift 1 33000000)"]).fails(1, "out of fuel");
}
