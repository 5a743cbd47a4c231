//! The dialects, through the `lisp` command.

mod cases;
mod cl;
mod csx;
mod xs;

use crate::support::{lisp, with_files};

#[test]
fn a_marker_overrides_the_flag() {
    lisp(&["--dialect", "csx", "-e", "#!scheme (list #t)"]).prints("(#t)\n");
}

#[test]
fn an_unknown_dialect_is_wrong_usage() {
    let run = lisp(&["--dialect", "elisp", "-e", "1"]);
    assert_eq!(run.status, Some(2));
    assert!(run.stderr.contains("expected scheme, cl, xs or csx"), "{run:?}");
}

/// For each dialect: a loop, a growing list, a recursion and a growing string, all without end.
const ENDLESS: [(&str, [&str; 4]); 3] = [
    (
        "cl",
        [
            "(loop (ignore-errors (unwind-protect (loop) (loop))))",
            "(loop (ignore-errors (loop for i to most-positive-fixnum collect i)))",
            "(defun f () (+ 1 (f))) (f)",
            "(let ((s \"ab\")) (loop (setq s (format nil \"~a~:*~a\" (concatenate 'string s s)))))",
        ],
    ),
    (
        "xs",
        [
            "(define f (lambda () (f))) (catch (f) (default (f)))",
            "(define f (lambda (l) (f (cons l l)))) (catch (f nil) (default 1))",
            "(define f (lambda () (+ 1 (f)))) (f)",
            "(define f (lambda (s) (f (+ s s)))) (f 'ab)",
        ],
    ),
    (
        "csx",
        [
            "(define m (macro () '(m))) (m)",
            "(define f (lambda (l) (f (cons l l)))) (f ())",
            "(define f (lambda () (+ 1 (f)))) (f)",
            "(define f (lambda (l) (f (cons (str 97 98 99) l)))) (f ())",
        ],
    ),
];

#[test]
fn limits_hold_on_the_vm_and_in_native_code() {
    for (dialect, [endless, growing @ ..]) in ENDLESS {
        for engine in ["--no-jit", "--jit-threshold=50"] {
            let run = |limit, source| lisp(&["--dialect", dialect, engine, limit, "-e", source]);
            run("--fuel=100000", endless).fails(1, "out of fuel");
            run("--timeout=0.3", endless).fails(1, "timed out");
            growing
                .into_iter()
                .for_each(|source| run("--memory=1M", source).fails(1, "out of memory"));
        }
    }
}

#[test]
fn limits_hold_inside_the_built_ins_of_cl() {
    let ring = "(setq ring (list '(1) '(2))) (rplacd (cdr ring) ring)";
    let sources = [
        "(member 0 ring)",
        "(assoc 0 ring)",
        "(last ring)",
        "(nth most-positive-fixnum ring)",
        "(mapcar #'car ring)",
        "(format nil \"~99999999%\")",
        "(defmacro m () (loop)) (m)",
    ];
    for source in sources {
        lisp(&["--dialect=cl", "--fuel=100000", "-e", &format!("{ring} {source}")])
            .fails(1, "out of fuel");
    }
}

#[test]
fn no_dialect_reaches_files_from_the_sandbox() {
    let files = [("secret", "(write 'read)")];
    let attempts = [
        ("#!cl (core:load \"secret\")", "undefined function"),
        ("#!cl (cl:core:load \"secret\")", "undefined function"),
        ("#!cl (eval (list '|load| \"secret\"))", "undefined function"),
        ("#!xs (load 'secret)", "sandbox"),
        ("#!csx (eval '(load \"secret\") (new-context))", "unbound symbol"),
    ];
    for (source, refusal) in attempts {
        with_files(&files, &["--sandbox", "-e", source]).fails(1, refusal);
    }
}
