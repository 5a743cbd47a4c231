//! `Lisp` and its builder.

use crate::support::{Captured, fails, written};
use inline_lisp::{ErrorKind, Lisp, Result, lisp};
use std::io::Write;
use std::time::Duration;

const FOREVER: &str = "(let loop () (loop))";

#[test]
fn interpreters_are_independent_and_clones_are_not() -> Result<()> {
    let lisp = Lisp::default();
    lisp.clone().define("car", 1)?;
    assert_eq!(lisp.get::<i32>("car")?, 1);
    assert_eq!(Lisp::new().call::<i32>("car", ([2],))?, 2);
    fails(lisp.get::<i32>("missing"), ErrorKind::Unbound, "missing");
    fails(lisp.call::<i32>("car", ()), ErrorKind::Type, "1");
    Ok(())
}

#[test]
fn the_current_interpreter_is_the_one_that_snippets_use() -> Result<()> {
    lisp! { (define answer 42) }.run()?;
    assert_eq!(Lisp::current().get::<i32>("answer")?, 42);
    Ok(())
}

#[test]
fn the_standard_streams_can_be_replaced() -> Result<()> {
    let (mut out, err) = (Captured::default(), Captured::default());
    let lisp = Lisp::builder().stdin(&b"(a b)"[..]).stdout(out.clone()).stderr(err.clone()).build();
    let seen = out.clone();
    lisp.define_fn("from-rust", move || out.write_all(b" rust "))?;
    lisp.run("(write (read)) (from-rust) (write 1) (write 2 (current-error-port))")?;
    assert_eq!((seen.text().as_str(), err.text().as_str()), ("(a b) rust 1", "2"));
    Ok(())
}

#[test]
fn files_and_libraries_load() -> Result<()> {
    let temporary = tempfile::tempdir()?;
    let directory = temporary.path();
    std::fs::create_dir_all(directory.join("my"))?;
    let library =
        "(define-library (my lib) (export n) (import (scheme base)) (begin (define n 4)))";
    std::fs::write(directory.join("my/lib.sld"), library)?;
    std::fs::write(directory.join("script.scm"), "(define (twice x) (* 2 x))")?;
    let lisp = Lisp::builder().library_path(directory).command_line(["tool", "-v"]).build();
    lisp.load(directory.join("script.scm"))?;
    assert_eq!(
        written(&lisp, "(import (my lib)) (cons (twice n) (command-line))"),
        r#"(8 "tool" "-v")"#
    );
    fails(lisp.load(directory.join("missing.scm")), ErrorKind::Io, "missing.scm");
    Ok(())
}

#[test]
fn each_limit_stops_one_evaluation() -> Result<()> {
    let grow = "(let loop ((all '())) (loop (cons 1 all)))";
    let cases = [
        (Lisp::builder().fuel(10_000), FOREVER, ErrorKind::OutOfFuel),
        (Lisp::builder().timeout(Duration::from_millis(500)), FOREVER, ErrorKind::Timeout),
        (Lisp::builder().memory_limit(4 << 20), grow, ErrorKind::OutOfMemory),
        (Lisp::builder().fuel(10_000).sandbox(), FOREVER, ErrorKind::OutOfFuel),
        (Lisp::builder().sandbox(), "(make-vector 100000000 0)", ErrorKind::OutOfMemory),
    ];
    for (builder, source, kind) in cases {
        let lisp = builder.build();
        fails(lisp.run(source), kind, "");
        lisp.define("table", std::collections::HashMap::from([("a", 1)]))?;
        assert_eq!(lisp.eval::<i32>("(+ 1 2)")?, 3);
    }
    Ok(())
}

#[test]
fn the_sandbox_withholds_files() {
    let lisp = Lisp::builder().sandbox().build();
    assert!(Lisp::new().run(r#"(open-input-file "Cargo.toml")"#).is_ok());
    assert!(lisp.run(r#"(open-input-file "Cargo.toml")"#).is_err());
}

#[test]
fn another_thread_can_interrupt() -> Result<()> {
    let lisp = Lisp::new();
    let handle = lisp.interrupt_handle();
    handle.interrupt();
    lisp.define_fn("ask-for-interrupt", move || {
        let handle = handle.clone();
        std::thread::spawn(move || handle.interrupt());
    })?;
    lisp.run("(do ((n 0 (+ n 1))) ((= n 100000)))")?;
    fails(lisp.run(format!("(ask-for-interrupt) {FOREVER}")), ErrorKind::Interrupted, "");
    assert_eq!(lisp.eval::<i32>("(+ 1 2)")?, 3);
    Ok(())
}
