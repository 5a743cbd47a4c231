use super::cases;
use crate::support::{command, directory_of, finish, lisp, piped, with_files};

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
    with_files(&[("a", "#!xs\r\n(write 'hi) 5")], &["a"]).prints("hi");
    with_files(&[("a", "#!/usr/bin/env lisp\n#!xs\n(write 1)")], &["a"]).prints("1");
    piped(&["-"], "#!xs\n(write 3/4)").prints("0.75");
}

#[test]
fn the_prelude_runs_first_for_xs_alone() {
    let files = [("prelude", LIST), ("a", "#!xs\n(write (list 1))")];
    with_files(&files, &["a"]).prints("(1)");
    let directory = directory_of(&files);
    finish(command(&["--dialect", "xs"]).current_dir(&directory), "(list 2)\n").prints("(2)\n");
    assert_eq!(with_files(&files, &["--dialect", "csx", "-e", "(list)"]).status, Some(1));
    assert_eq!(with_files(&files, &["--sandbox", "a"]).status, Some(1));
    let run = with_files(&[("prelude", "(throw 'broken)")], &["-e", "#!xs (write 1)"]);
    assert!(run.stdout.is_empty() && run.stderr.starts_with("FATAL: broken"), "{run:?}");
}

#[test]
fn load_gives_the_forms_of_a_file() {
    let files = [("lib", "(defmacro m (,x) x) 7"), ("bad", "(")];
    let source = "#!xs (define forms (load 'lib)) (eval (car forms)) (m (car (cdr forms)))";
    with_files(&files, &["-e", source]).prints("7\n");
    with_files(&files, &["-e", "#!xs (catch (load 'bad) (load: 1))"]).prints("1\n");
    with_files(&files, &["--sandbox", "-e", "#!xs (catch (load 'lib) (load: 2))"]).prints("2\n");
}

#[test]
fn the_repl_prints_each_value_and_survives_errors() {
    let input = "(define a 1) (car a) (+ a\n 2)\n)\n(define write 0) (read)\nb c\na\n";
    piped(&["--dialect", "xs"], input)
        .prints("1\nERROR, car: expected a pair, got 1\n3\nERROR, unexpected `)`\n0\n(b c)\n1\n");
}

#[test]
fn catch_cannot_outlive_a_limit() {
    let source = "#!xs (define f (lambda () (f))) (catch (f) (default (write 'caught)))";
    let run = lisp(&["--fuel", "10000", "-e", source]);
    assert!(run.stdout.is_empty() && run.stderr.starts_with("FATAL: out of fuel"), "{run:?}");
}
