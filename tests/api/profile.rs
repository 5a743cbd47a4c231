//! The profiler. How long things take is not checked, only where samples can land.

use inline_lisp::{ErrorKind, Lisp, Result};

const PROGRAM: &str = "(define (spin n) (if (> n 0) (spin (- n 1)) 0))
(define (work n) (+ 1 (spin n)))
(define (deep n) (if (= n 0) (work 3000000) (+ 1 (deep (- n 1)))))
(define (idle) 0)";

fn profiled() -> Result<Lisp> {
    let lisp = Lisp::builder().profile().build();
    lisp.run(PROGRAM).map(|()| lisp)
}

#[track_caller]
fn has_stack(lisp: &Lisp, stack: &str) {
    let folded = lisp.profile().unwrap().folded_stacks();
    let mut lines = folded.lines().map(|line| line.rsplit_once(' ').unwrap());
    assert!(lines.any(|line| line.0 == stack && line.1.parse::<u64>().is_ok()), "{folded}");
    assert!(!folded.contains("idle"), "{folded}");
}

#[test]
fn there_is_no_profile_unless_asked_for() {
    assert!(Lisp::new().profile().is_none());
}

#[test]
fn a_stack_names_each_procedure_once() -> Result<()> {
    let lisp = profiled()?;
    assert_eq!(lisp.call::<i32>("deep", (100,))?, 101);
    has_stack(&lisp, "(top level);deep (<string>:3);work (<string>:2);spin (<string>:1)");
    Ok(())
}

#[test]
fn short_calls_add_up() -> Result<()> {
    let lisp = profiled()?;
    (0..20_000).try_for_each(|_| lisp.call::<i32>("work", (100,)).map(drop))?;
    has_stack(&lisp, "(top level);work (<string>:2);spin (<string>:1)");
    Ok(())
}

#[test]
fn profiling_uses_no_fuel() -> Result<()> {
    let source = "(let loop () (set! turns (+ turns 1)) (make-list 50 0) (loop))";
    let turns = |lisp: Lisp| {
        lisp.define("turns", 0)?;
        assert_eq!(lisp.run(source).unwrap_err().kind(), ErrorKind::OutOfFuel);
        lisp.get::<u32>("turns")
    };
    let limited = || Lisp::builder().fuel(300_000);
    assert_eq!(turns(limited().profile().build())?, turns(limited().build())?);
    Ok(())
}
