//! Running and checking Scheme programs.

use crate::support::{command, finish, lisp, piped, with_files};
use std::io::{BufRead, BufReader, Write};
use tempfile::TempDir;

#[test]
fn eval_writes_the_last_value() {
    lisp(&["-e", r#"(define x "a") (list x #\b 1.5)"#]).prints("(\"a\" #\\b 1.5)\n");
    lisp(&["-e", "-5"]).prints("-5\n");
    lisp(&["-e", "(display 1) 2"]).prints("12\n");
    lisp(&["-e", "(define x 1)"]).prints("");
    lisp(&["-e", ""]).prints("");
    lisp(&["-e", "(values)"]).prints("");
    lisp(&["-e", "(values 1 2)"]).prints("1 2\n");
}

#[test]
fn what_follows_the_file_belongs_to_the_program() {
    let files = [("a.scm", "#!/usr/bin/env lisp\n(write (command-line))")];
    with_files(&files, &["a.scm", "--fuel", "-e", "x"]).prints(r#"("a.scm" "--fuel" "-e" "x")"#);
    lisp(&["-e", "(command-line)", "x"]).prints("(\"lisp\" \"x\")\n");
}

#[test]
fn standard_input_holds_a_program_or_its_data() {
    piped(&["-", "x"], "(write (command-line)) 5").prints(r#"("-" "x")"#);
    piped(&["-e", "(+ (read) (read))"], "1\n2").prints("3\n");
}

#[test]
fn a_leading_import_makes_a_strict_program() {
    piped(&["-"], "(import (scheme write)) (display 1)").prints("1");
    piped(&["-"], "(import (scheme base)) (display 1)").fails(1, "`display`");
}

#[test]
fn libraries_are_found_on_the_path() {
    let library = "(define-library (a b) (export x) (import (scheme base)) (begin (define x 7)))";
    let files = [("lib/a/b.sld", library), ("a.scm", "(import (a b) (scheme write)) (write x)")];
    with_files(&files, &["-I", "none", "-I", "lib", "a.scm"]).prints("7");
    with_files(&files, &["a.scm"]).fails(1, "(a b)");
}

#[test]
fn exit_gives_the_status() {
    for (source, status) in [("(exit)", 0), ("(exit 3)", 3), ("(exit #f)", 1), ("(exit #t)", 0)] {
        let run = lisp(&["-e", &format!("(display 1) {source} (display 2)")]);
        assert_eq!((run.status, &*run.stdout, &*run.stderr), (Some(status), "1", ""), "{source}");
    }
}

#[test]
fn wrong_usage_is_status_two() {
    lisp(&["--frobnicate"]).fails(2, "--frobnicate");
    lisp(&["-e"]).fails(2, "SOURCE");
    lisp(&["--fuel", "lots", "-e", "1"]).fails(2, "--fuel");
    for size in ["", "M", "12X", "1.5G", "9999999999999G"] {
        lisp(&["--memory", size, "-e", "1"]).fails(2, "--memory");
    }
    for seconds in ["--timeout=-1", "--timeout=nan", "--timeout=1e99"] {
        lisp(&[seconds, "-e", "1"]).fails(2, "seconds");
    }
}

#[test]
fn a_missing_file_is_named() {
    with_files(&[], &["absent.scm"]).fails(1, "absent.scm");
}

#[test]
fn an_error_shows_the_line_a_caret_and_the_backtrace() {
    let program = "(define (head x)\n  (+ 1 (car x)))\n(display \"so far\")\n(list (head 5))\n";
    let run = with_files(&[("a.scm", program)], &["a.scm"]);
    let expected = "\
error: car: expected a pair, got 5
 --> a.scm:2:8
  |
2 |   (+ 1 (car x)))
  |        ^^^^^^^
  |
  = in `head`, a.scm:2:8
  = at top level, a.scm:4:7
";
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (Some(1), "so far", expected));
}

#[test]
fn a_long_line_is_cut_around_the_caret() {
    let padding = "\"λ\" ".repeat(5000);
    let run = piped(&["-"], &format!("{padding}(car 5) {padding}"));
    run.fails(1, "<stdin>:1:20001");
    let lines: Vec<&str> = run.stderr.lines().collect();
    let column = |line: &str, mark| line.split_once(mark).unwrap().0.chars().count();
    assert_eq!(column(lines[3], "(car 5)"), column(lines[4], "^^^^^^^"));
    assert!(lines[3].starts_with("1 | ...") && lines[3].ends_with("..."), "{}", run.stderr);
    assert!(run.stderr.len() < 500, "{}", run.stderr);
}

#[test]
fn errors_at_odd_places_are_shown() {
    for source in ["(", "'", "\"a\n", "\t)", "#\\", "(car\n5)", "\"漢\u{301}\u{1b}\" (car 5)", "#|"]
    {
        lisp(&["-e", source]).fails(1, "^");
    }
}

#[test]
fn limits_stop_the_program() {
    let forever = "(let loop () (loop))";
    lisp(&["--fuel", "1000", "-e", forever]).fails(1, "out of fuel");
    lisp(&["--timeout", "0.05", "-e", forever]).fails(1, "timed out");
    lisp(&["--memory", "2M", "-e", "(let loop ((x 0)) (loop (cons x x)))"]).fails(1, "memory");
    lisp(&["--fuel", "1000", "--memory", "2M", "--timeout", "600", "-e", "(+ 1 2)"]).prints("3\n");
}

#[test]
fn the_sandbox_runs_a_file_but_withholds_others() {
    let files = [("a.scm", r#"(display 1) (open-input-file "a.scm")"#)];
    with_files(&files, &["a.scm"]).prints("1");
    let run = with_files(&files, &["--sandbox", "a.scm"]);
    run.fails(1, "sandbox");
    assert_eq!(run.stdout, "1");
}

#[test]
fn stats_go_to_standard_error() {
    let run = lisp(&["--stats", "-e", "(define kept (make-vector 100000 0)) 1"]);
    assert_eq!((run.status, &*run.stdout), (Some(0), "1\n"));
    let bytes = run.peak_live_heap();
    assert!((800_000..1_000_000).contains(&bytes), "{}", run.stderr);
    assert!(run.stderr.contains("99th percentile:"), "{}", run.stderr);
}

#[test]
fn a_profile_goes_to_standard_error_and_its_stacks_to_a_file() {
    let program = "(define (spin n) (if (> n 0) (spin (- n 1)) 7)) (+ 1 (spin 3000000))";
    let directory = TempDir::new().unwrap();
    let path = directory.path().join("stacks");
    let run = lisp(&["--profile", "--profile-stacks", path.to_str().unwrap(), "-e", program]);
    assert_eq!((run.status, &*run.stdout), (Some(0), "8\n"));
    assert!(run.stderr.contains("%  spin (<command line>:1)\n"), "{}", run.stderr);
    let stacks = std::fs::read_to_string(path).unwrap();
    assert!(stacks.contains("(top level);spin (<command line>:1) "), "{stacks}");

    let unwritable = directory.path().to_str().unwrap();
    lisp(&["--profile-stacks", unwritable, "-e", "1"]).fails(1, "cannot write");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let programs = [
        ("scheme", r#"(let loop () (guard (e (#t #f)) (display "y\n")) (loop))"#),
        ("cl", r#"(loop (ignore-errors (princ "y\n")))"#),
        ("xs", r"((define f (lambda () (catch (write '|y\n|) (default)) (f))))"),
        ("csx", "(begin (define f (lambda () (write-char 121) (write-char 10) (f))) (f))"),
    ];
    let ways = programs.into_iter().flat_map(|(dialect, program)| {
        [(vec!["--dialect", dialect, "-e", program], ""), (vec!["--dialect", dialect], program)]
    });
    for (arguments, input) in ways {
        let mut child = command(&arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
        assert_eq!(first.unwrap().unwrap(), "y");
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for source in ["(display 1)", "1"] {
        let full = std::fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
        finish(command(&["-e", source]).stdout(full), "").fails(1, "No space left");
    }
}

#[test]
fn check_reports_each_file_and_runs_nothing() {
    let folder = TempDir::new().unwrap();
    let write = |name: &str, text: &str| {
        let path = folder.path().join(name);
        std::fs::write(&path, text).unwrap();
        path.display().to_string()
    };
    write("part.scm", "(define (area width height) (* width height))");
    let good = write("good.scm", "(include \"part.scm\") (display (area 1 2))");
    let bad = write("bad.scm", "(include \"part.scm\")\n(area 1) (aera 1 2)");
    lisp(&["check", &good]).prints("");
    let run = lisp(&["check", "missing.scm", &bad, &good]);
    for part in ["missing.scm", "bad.scm:2:1", "(area width height)", "did you mean `area`?"] {
        run.fails(1, part);
    }
    lisp(&["check"]).fails(2, "FILE");
}
