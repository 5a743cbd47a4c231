//! A result is printed under the limits too, and a check keeps to the compiler's budget.

use crate::support::{command, directory_of, finish, lisp, piped, with_files};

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

#[test]
fn a_check_of_cl_warns_when_it_passes_the_budget() {
    let doubled = |step| format!("(let ((x '(progn))) (dotimes (i 40 x) (setq x {step})))");
    for (body, [seconds, megabytes], budget) in [
        ("(loop)".into(), ["1", "64"], "1 seconds"),
        (doubled("(list 'progn x x)"), ["1", "64"], "1 seconds"),
        (doubled("(list '+ x x)"), ["300", "2"], "2 MiB"),
    ] {
        let directory = directory_of(&[("a.lisp", &format!("#!cl (defmacro m () {body}) (m)"))]);
        let mut check = command(&["check", "a.lisp"]);
        check.env("INLINE_LISP_COMPILE_SECONDS", seconds);
        check.env("INLINE_LISP_COMPILE_MEGABYTES", megabytes);
        let run = finish(check.current_dir(&directory), "");
        let warning = format!("warning: this went past the compile-time budget of {budget}");
        assert!(run.status == Some(0) && run.stderr.starts_with(&warning), "{run:?}");
    }
}

#[test]
fn a_check_of_cl_goes_on_after_a_form_that_passes_the_budget() {
    for (uses, mistakes) in [(1, 1), (2, 1), (3, 0)] {
        let costly = "(defun g () (m)) ".repeat(uses);
        let text = format!(
            "#!cl (defmacro m () (make-array 20000000) 1) {costly} (defun h () (car 1 2 3) (what))"
        );
        let run = with_files(&[("a.lisp", &text)], &["check", "a.lisp"]);
        let count = |text| run.stderr.matches(text).count();
        assert_eq!(run.status, Some(mistakes as i32), "{run:?}");
        assert_eq!(count("warning: this went past"), 1, "{run:?}");
        assert_eq!((count("CAR: expected 1 argument"), count("WHAT")), (mistakes, 0), "{run:?}");
    }
}

#[test]
fn a_mistake_that_a_macro_copies_is_reported_once() {
    let text =
        "#!cl (defmacro m () (let ((x '(+ y (car)))) (dotimes (i 8 x) (setq x `(+ ,x ,x))))) (m)";
    let run = with_files(&[("a.lisp", text)], &["check", "a.lisp"]);
    assert_eq!((run.status, run.stderr.matches("error: ").count()), (Some(1), 2), "{run:?}");
}
