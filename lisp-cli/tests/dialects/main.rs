//! The dialects, through the `lisp` command.

mod cases;
mod cl;
mod csx;
mod xs;

use std::io::Write;
use std::process::{Command, Stdio};
use tempfile::TempDir;

#[derive(Debug)]
struct Run {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Run {
    #[track_caller]
    fn prints(&self, stdout: &str) {
        assert_eq!((self.status, &*self.stdout, &*self.stderr), (Some(0), stdout, ""));
    }
}

/// Runs the command in a new directory that holds `files`.
fn lisp(files: &[(&str, &str)], arguments: &[&str], input: &str) -> Run {
    let directory = TempDir::new().unwrap();
    for (name, text) in files {
        std::fs::write(directory.path().join(name), text).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_lisp"));
    command.args(arguments).current_dir(&directory).env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // The program may end without reading.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Run { status: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
}

#[test]
fn a_marker_overrides_the_flag() {
    lisp(&[], &["--dialect", "csx", "-e", "#!scheme (list #t)"], "").prints("(#t)\n");
}

#[test]
fn an_unknown_dialect_is_wrong_usage() {
    let run = lisp(&[], &["--dialect", "elisp", "-e", "1"], "");
    assert_eq!(run.status, Some(2));
    assert!(run.stderr.contains("expected scheme, cl, xs or csx"), "{run:?}");
}

#[test]
fn the_repl_expands_and_traces() {
    let macros = [("xs", "(defmacro m (x) (cdr x))"), ("csx", "(define m (macro (x) (cdr x)))")];
    for (dialect, definition) in macros {
        let input = format!("{definition}\n,expand (m (a b))\n,trace +\n(+ 20 3)\n");
        let run = lisp(&[], &["--dialect", dialect], &input);
        assert!(run.stdout.contains("\n(b)\n") && run.stdout.ends_with("23\n"), "{run:?}");
        assert!((run.stdout + &run.stderr).contains("(+ 20 3)"));
    }
}
