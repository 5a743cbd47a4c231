//! `Lisp::load_checked`.

use crate::support::fails;
use inline_lisp::{ErrorKind, Lisp, Result, Value};
use std::io::Write;

fn load(lisp: &Lisp, text: &str) -> Result<()> {
    let mut file = tempfile::NamedTempFile::new()?;
    file.write_all(text.as_bytes())?;
    lisp.load_checked(file.path())
}

#[test]
fn a_mistake_that_loading_would_not_reach_stops_the_whole_file() {
    let lisp = Lisp::new();
    let result = load(&lisp, "(define ran #t)\n(define (size xs)\n  (lenght xs))");
    let error = fails(result, ErrorKind::Unbound, "lenght");
    assert_eq!(error.location().map(|at| (at.line(), at.column())), Some((3, 4)));
    assert_eq!(error.help(), Some("did you mean `length`?"));
    fails(lisp.get::<bool>("ran"), ErrorKind::Unbound, "ran");
    fails(load(&lisp, "(define (f x) x) (define (g) (f))"), ErrorKind::Arity, "expected 1");
}

#[test]
fn what_the_interpreter_has_is_known() -> Result<()> {
    let lisp = Lisp::new();
    lisp.define("rate", 3)?;
    lisp.define_fn("car", |a: i32, b: i32| a + b)?;
    lisp.define_macro("first-operand", |first: Value, _: Value| first)?;
    lisp.run("(define-library (own) (export one) (import (scheme base)) (begin (define one 1)))")?;
    lisp.run("(import (rename (only (scheme base) + when) (+ plus) (when whenever)))")?;
    load(&lisp, "(define (f) (whenever #t (first-operand (car rate (plus 1 1)) unbound)))")?;
    load(&lisp, "(define g f) (import (own)) (define (h) (+ one (g)))")?;
    assert_eq!(lisp.call::<i32>("h", ())?, 6);
    Ok(())
}

#[test]
fn names_that_were_only_mentioned_are_not() -> Result<()> {
    let lisp = Lisp::new();
    lisp.run("(define (early) (match (missing) (x (car x))))")?;
    fails(load(&lisp, "(define (f) (match 1 (_ (missing))))"), ErrorKind::Unbound, "missing");
    fails(load(&lisp, "(define (f) (car))"), ErrorKind::Arity, "car");
    fails(load(&lisp, "(import (scheme base)) (define (f) (early))"), ErrorKind::Unbound, "early");
    Ok(())
}

#[test]
fn the_check_reads_no_file_that_a_sandbox_could_not() -> Result<()> {
    let mut included = tempfile::NamedTempFile::new()?;
    included.write_all(b"(define (f) (secret))")?;
    let text = format!("(include {:?})", included.path());
    fails(load(&Lisp::new(), &text), ErrorKind::Unbound, "secret");
    fails(load(&Lisp::builder().sandbox().build(), &text), ErrorKind::Io, "sandbox");
    Ok(())
}

#[test]
fn past_the_budget_of_the_check_the_limits_of_the_interpreter_decide() {
    let lisp = Lisp::builder().memory_limit(1 << 20).build();
    let result = load(&lisp, "(defmacro huge () (make-vector 100000000 0)) (huge)");
    fails(result, ErrorKind::OutOfMemory, "out of memory");
}

#[cfg(feature = "dialects")]
#[test]
fn a_dialect_is_checked_as_that_dialect() -> Result<()> {
    let lisp = Lisp::new();
    fails(load(&lisp, "#!cl (defun f () (if))"), ErrorKind::Syntax, "");
    load(&lisp, "#!cl (defun f () 1)")?;
    assert_eq!(lisp.eval::<i32>("#!cl (f)")?, 1);
    Ok(())
}
