use crate::{cases, lisp};

#[test]
fn acceptance_cases() {
    cases::run("cl", include_str!("cl.cases.json"));
}

/// The outputs are those of SBCL, with floats read as doubles.
#[test]
fn cases_where_ansi_decides() {
    cases::run("cl", include_str!("cl.ansi.json"));
}

#[test]
fn more_cases() {
    cases::run("cl", include_str!("cl.more.json"));
}

#[test]
fn a_file_runs_up_to_its_first_error() {
    lisp(&[("a", "#!cl\r\n(princ 'hi) 5")], &["a"], "").prints("HI");
    for (text, place) in [("(princ 1)\n  (car 2)", "a:3:3"), ("(princ 1)\n (list", "a:3:2")] {
        let run = lisp(&[("a", &format!("#!cl\n{text}"))], &["a"], "");
        assert_eq!((run.status, &*run.stdout), (Some(1), "1"));
        assert!(run.stderr.contains(place), "{run:?}");
    }
}

#[test]
fn an_error_inside_a_library_macro_keeps_its_place() {
    let run = lisp(&[("a", "#!cl\n(dolist (x '(1))\n  (incf x (car x)))")], &["a"], "");
    assert!(run.stderr.contains("a:3:11"), "{run:?}");
}

#[test]
fn the_repl_drops_only_the_form_that_fails() {
    let run = lisp(&[], &["--dialect", "cl"], "(defun f (x)\n (* x 2)) (g) (f 4)\nnil\n");
    assert_eq!((run.status, &*run.stdout), (Some(0), "F\n8\nNIL\n"));
    assert!(run.stderr.contains("undefined function `G`"), "{run:?}");
}

#[test]
fn a_limit_stops_what_never_ends_and_undoes_its_bindings() {
    let input = "(defvar *x* 1)\n(let ((*x* 2)) (ignore-errors (loop)))\n*x*\n";
    let run = lisp(&[], &["--dialect", "cl", "--fuel", "100000"], input);
    assert_eq!(run.stdout, "*X*\n1\n");
    assert!(run.stderr.contains("fuel"), "{run:?}");
}

#[test]
fn deep_data_is_read_compared_and_printed() {
    let deep = format!("{}1{}", "(".repeat(50_000), ")".repeat(50_000));
    let text = format!("#!cl\n(princ (equal '{deep} '{deep})) (princ '{deep})");
    lisp(&[("a", &text)], &["a"], "").prints(&format!("T{deep}"));
}

#[test]
fn benchmark_twins_give_their_small_answers() {
    for name in ["fibonacci", "lists", "quicksort", "sieve"] {
        let text = std::fs::read_to_string(format!("../benches/programs/{name}.lisp")).unwrap();
        let (definitions, rest) = text.split_once("\n;; (benchmark ").unwrap();
        let (size, answer) = rest.lines().next().unwrap().split_once(") => ").unwrap();
        lisp(&[], &["-"], &format!("{definitions} (princ (benchmark {size}))")).prints(answer);
    }
}
