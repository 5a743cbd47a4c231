use crate::{cases, lisp};

const LIST: &str = "(define list (lambda xs xs))";

#[test]
fn acceptance_cases() {
    cases::run("xs", include_str!("xs.cases.json"));
}

#[test]
fn more_cases() {
    cases::run("xs", include_str!("xs.more.json"));
}

#[test]
fn a_marked_file_prints_only_what_it_writes() {
    lisp(&[("a", "#!xs\r\n(write 'hi) 5")], &["a"], "").prints("hi");
    lisp(&[("a", "#!/usr/bin/env lisp\n#!xs\n(write 1)")], &["a"], "").prints("1");
    lisp(&[], &["-"], "#!xs\n(write 3/4)").prints("0.75");
}

#[test]
fn the_prelude_runs_first_for_xs_alone() {
    let files = [("prelude", LIST), ("a", "#!xs\n(write (list 1))")];
    lisp(&files, &["a"], "").prints("(1)");
    lisp(&files, &["--dialect", "xs"], "(list 2)\n").prints("(2)\n");
    assert_eq!(lisp(&files, &["--dialect", "csx", "-e", "(list)"], "").status, Some(1));
    assert_eq!(lisp(&files, &["--sandbox", "a"], "").status, Some(1));
    let run = lisp(&[("prelude", "(throw 'broken)")], &["-e", "#!xs (write 1)"], "");
    assert!(run.stdout.is_empty() && run.stderr.starts_with("FATAL: broken"), "{run:?}");
}

#[test]
fn load_gives_the_forms_of_a_file() {
    let files = [("lib", "(defmacro m (,x) x) 7"), ("bad", "(")];
    let source = "#!xs (define forms (load 'lib)) (eval (car forms)) (m (car (cdr forms)))";
    lisp(&files, &["-e", source], "").prints("7\n");
    lisp(&files, &["-e", "#!xs (catch (load 'bad) (load: 1))"], "").prints("1\n");
    lisp(&files, &["--sandbox", "-e", "#!xs (catch (load 'lib) (load: 2))"], "").prints("2\n");
}

#[test]
fn the_repl_prints_each_value_and_survives_errors() {
    let input = "(define a 1) (car a) (+ a\n 2)\n)\n(define write 0) (read)\nb c\na\n";
    lisp(&[], &["--dialect", "xs"], input)
        .prints("1\nERROR, car: expected a pair, got 1\n3\nERROR, unexpected `)`\n0\n(b c)\n1\n");
}

#[test]
fn catch_cannot_outlive_a_limit() {
    let source = "#!xs (define f (lambda () (f))) (catch (f) (default (write 'caught)))";
    let run = lisp(&[], &["--fuel", "10000", "-e", source], "");
    assert!(run.stdout.is_empty() && run.stderr.starts_with("FATAL: out of fuel"), "{run:?}");
}
