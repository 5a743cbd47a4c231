//! The log says what the JIT has done and why, and its writer is the host's code.

use crate::guarantees::eager;
use inline_lisp::__private::Tooling;
use inline_lisp::{Builder, ErrorKind, Lisp, Result};
use std::cell::{Cell, RefCell};
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Lines(Rc<RefCell<String>>);

impl Lines {
    fn matching(&self, parts: &[&str]) -> Vec<String> {
        let text = self.0.borrow();
        let lines = text.lines().filter(|line| parts.iter().all(|part| line.contains(part)));
        lines.map(String::from).collect()
    }

    /// Asserts that one line has all these parts.
    #[track_caller]
    pub fn has(&self, parts: &[&str]) {
        assert!(!self.matching(parts).is_empty(), "no {parts:?} in:\n{}", self.0.borrow());
    }
}

impl Write for Lines {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().push_str(&String::from_utf8_lossy(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A writer that runs a closure in place of writing.
struct Calls<F>(F);

impl<F: FnMut() -> io::Result<()>> Write for Calls<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0().map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn log_of(builder: Builder, source: &str) -> Lines {
    let log = Lines::default();
    let lisp = builder.jit_log(log.clone()).build();
    lisp.define_fn("ask-host", |n: i64| n).unwrap();
    lisp.eval_named("a.scm", source).unwrap();
    log
}

/// The first ends before any safepoint, and the second passes several.
const SHORT_AND_LONG: [&str; 2] =
    ["(do ((i 0 (+ i 1))) ((= i 9) 9))", "(do ((i 0 (+ i 1))) ((= i 300000) 9))"];

#[test]
fn it_places_what_is_compiled() {
    let source = "(define (f n)\n  (if (> n 0) (+ 1 (f (- n 1))) 0))\n(f 5)
(define (g)\n  (do ((i 0 (+ i 1))) ((= i 9))))\n(g)";
    let log = log_of(eager(), source);
    log.has(&["compiled `f` (a.scm:2:3)"]);
    log.has(&["compiled a loop in `g` (a.scm:5:"]);
}

#[test]
fn it_is_empty_while_nothing_is_hot_or_the_jit_is_off() {
    for (builder, source) in
        [(Lisp::builder(), SHORT_AND_LONG[0]), (Lisp::builder().jit(false), SHORT_AND_LONG[1])]
    {
        assert_eq!(*log_of(builder, source).0.borrow(), "");
    }
}

#[test]
fn a_refusal_names_the_limit_once_the_code_is_hot() {
    let long = format!("(define (f v) {})", "(vector-set! v 0 1) ".repeat(6000));
    let wide = format!("(define (f v) (list {}))", "(cons v v) ".repeat(130));
    for (definition, reason) in [(long, "instructions, over 6000"), (wide, "registers, over 128")] {
        let calls = |count| format!("{definition} {}", "(f (vector 0))".repeat(count));
        assert_eq!(log_of(eager(), &calls(1)).matching(&["`f`"]), [""; 0]);
        assert_eq!(log_of(eager(), &calls(9)).matching(&["refused `f`", reason]).len(), 1);
    }
}

#[test]
fn it_places_a_failed_guard_and_tells_of_the_discard() {
    let source = "(define (f x)\n  (list (+ x 1)))\n(f 1) (f 2) (f 0.5) (f 0.5) (f 0.5) (f 0.5)";
    let log = log_of(eager(), source);
    log.has(&["deoptimised in `f` (a.scm:2:9)", "no small integer"]);
    log.has(&["discarded `f`", "deoptimised too often"]);
}

#[test]
fn it_names_the_global_that_has_changed() {
    let log = log_of(eager(), "(define (g) 1) (define (f) (+ (g) 1)) (f) (f) (define (g) 2)");
    log.has(&["discarded `f`", "`g` has changed"]);
}

#[test]
fn repeated_exits_take_few_lines_and_end_in_a_suspension() {
    let source = "(define (f n)\n  (list (ask-host n)))\n(do ((i 0 (+ i 1))) ((= i 30000)) (f i))";
    let log = log_of(Lisp::builder(), source);
    let exits = log.matching(&["exit in `f` (a.scm:2:9)", "`ask-host`", "of the host"]);
    assert_eq!(exits.len(), 3, "{}", log.0.borrow());
    assert!(exits[2].ends_with("(100 times)"), "{exits:?}");
    log.has(&["suspended `f`"]);
}

#[test]
fn lines_come_while_the_program_runs() -> Result<()> {
    let log = Lines::default();
    let lisp = eager().jit_log(log.clone()).build();
    lisp.define_fn("logged?", move || !log.matching(&["compiled"]).is_empty())?;
    assert!(lisp.eval::<bool>("(do ((i 0 (+ i 1))) ((= i 300000) (logged?)))")?);
    Ok(())
}

#[test]
fn it_costs_no_fuel() -> Result<()> {
    let turns = |builder: Builder| {
        let lisp = builder.fuel(200_000).build();
        let source =
            "(define n 0) (let loop ((x 1)) (set! n (+ n 1)) (loop (if (> n 9) 0.5 (+ x 1))))";
        assert_eq!(lisp.run(source).unwrap_err().kind(), ErrorKind::OutOfFuel);
        lisp.get::<u32>("n")
    };
    assert_eq!(turns(eager().jit_log(io::sink()))?, turns(eager())?);
    Ok(())
}

#[test]
fn a_writer_that_fails_does_not_stop_the_program() -> Result<()> {
    for source in SHORT_AND_LONG {
        let was_called = Rc::new(Cell::new(false));
        let flag = Rc::clone(&was_called);
        let writer = Calls(move || {
            flag.set(true);
            Err(io::Error::other("full"))
        });
        assert_eq!(eager().jit_log(writer).build().eval::<i32>(source)?, 9);
        assert!(was_called.get());
    }
    Ok(())
}

#[test]
fn the_panic_of_the_writer_arrives() -> Result<()> {
    for source in SHORT_AND_LONG {
        let mut writes = 0;
        let writer = Calls(move || {
            writes += 1;
            assert!(writes > 1, "from the host");
            Ok(())
        });
        let lisp = eager().jit_log(writer).build();
        let payload = catch_unwind(AssertUnwindSafe(|| lisp.run(source))).unwrap_err();
        assert_eq!(payload.downcast_ref::<&str>(), Some(&"from the host"));
        assert_eq!(lisp.eval::<i32>(source)?, 9);
    }
    Ok(())
}

#[test]
fn the_writer_cannot_run_lisp_or_redefine_a_global() -> Result<()> {
    for source in SHORT_AND_LONG {
        let outcomes = Rc::new(RefCell::new(Vec::new()));
        let noted = Rc::clone(&outcomes);
        let writer = Calls(move || {
            let lisp = Lisp::current();
            let attempts = [lisp.run("(make-vector 1000000)"), lisp.define("+", 0)];
            noted.borrow_mut().extend(attempts.map(|it| it.map_err(|error| error.kind())));
            Ok(())
        });
        let lisp = eager().jit_log(writer).build();
        assert_eq!(lisp.eval::<Vec<i32>>(format!("(list {source})"))?, [9]);
        assert_eq!(outcomes.borrow()[..2], [Err(ErrorKind::Io); 2]);
    }
    Ok(())
}
