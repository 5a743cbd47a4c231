use super::cases;
use crate::support::{lisp, piped, with_files};

#[test]
fn acceptance_cases() {
    cases::run("csx", include_str!("csx.cases.json"));
}

#[test]
fn more_cases() {
    cases::run("csx", include_str!("csx.more.json"));
}

#[test]
fn a_marked_file_prints_only_what_it_writes() {
    with_files(&[("a", "#!csx\n(write-char 65) 5")], &["a"]).prints("A");
}

#[test]
fn nothing_runs_before_all_is_read() {
    let run = with_files(&[("a", "#!csx\n(write-char 65) (")], &["a"]);
    assert!(run.stdout.is_empty() && run.stderr.contains("a:2:17"), "{run:?}");
}

#[test]
fn the_repl_prints_each_value_and_survives_errors() {
    let run = piped(&["--dialect", "csx"], "(define a \"x\ny\") (car a) a\n(exit)\n1\n");
    assert_eq!((run.status, &*run.stdout), (Some(0), "()\n\"x\\ny\"\n"));
    assert!(run.stderr.contains("car: expected a pair"), "{run:?}");
}

#[test]
fn a_tail_loop_takes_constant_space() {
    let source = "#!csx (define go (lambda (n) (if (> n 0) (go (+ n -1)) 'done))) (go 100000)";
    lisp(&["--memory", "1M", "-e", source]).prints("done\n");
}
