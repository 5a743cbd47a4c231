//! An interpreter for each thread, and one for many.

use crate::support::fails;
use inline_lisp::{ErrorKind, Lisp, Result, SharedLisp, lisp};
use rayon::prelude::*;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Barrier};
use std::thread;

#[test]
fn each_thread_has_its_own_interpreter_and_they_run_at_once() {
    let meeting = Barrier::new(2);
    let work = |n: i32| lisp! { (define mine {n}) ({|| { meeting.wait(); }}) mine }.eval::<i32>();
    let results = thread::scope(|scope| {
        [1, 2].map(|n| scope.spawn(move || work(n))).map(|thread| thread.join().unwrap().unwrap())
    });
    assert_eq!(results, [1, 2]);
}

#[test]
fn snippets_run_on_rayon_threads() -> Result<()> {
    let squares = (0..200i64).into_par_iter().map(|n| lisp! { (square {n}) }.eval::<i64>());
    assert_eq!(squares.sum::<Result<i64>>()?, (0..200).map(|n| n * n).sum::<i64>());
    Ok(())
}

fn counter() -> Result<SharedLisp> {
    SharedLisp::spawn(|| {
        let lisp = Lisp::new();
        lisp.run(lisp! { (define count 0) (define (bump! n) (set! count (+ count n))) })?;
        Ok(lisp)
    })
}

#[test]
fn many_threads_share_one_interpreter() -> Result<()> {
    let shared = counter()?;
    (0..200).into_par_iter().try_for_each(|_| shared.clone().call::<()>("bump!", (2,)))?;
    assert_eq!(shared.eval::<i32>("count")?, 400);
    assert_eq!(shared.with(|_| lisp! { (+ count 1) }.eval::<i32>())?, 401);
    Ok(())
}

#[test]
fn a_shared_interpreter_survives_errors_and_panics() -> Result<()> {
    let shared = counter()?;
    fails(shared.eval::<i32>("(car 0)"), ErrorKind::Type, "car");
    let panic = catch_unwind(AssertUnwindSafe(|| shared.with::<()>(|_| panic!("inside"))));
    assert_eq!(panic.unwrap_err().downcast_ref::<&str>(), Some(&"inside"));
    let handle = shared.interrupt_handle();
    shared.with(|lisp| lisp.define_fn("stop", move || handle.interrupt()))?;
    fails(shared.eval::<()>("(stop) (let loop () (loop))"), ErrorKind::Interrupted, "");
    assert_eq!(shared.eval::<i32>("count")?, 0);
    Ok(())
}

#[test]
fn a_shared_interpreter_can_be_used_from_its_own_thread() -> Result<()> {
    let shared = counter()?;
    let inner = shared.clone();
    assert_eq!(shared.with(move |_| inner.eval::<i32>("(bump! 3) count"))?, 3);
    Ok(())
}

#[test]
fn a_failed_setup_is_reported() {
    let setup = || Lisp::new().run("(oops)").map(|()| Lisp::new());
    fails(SharedLisp::spawn(setup), ErrorKind::Unbound, "oops");
}

struct SetWhenDropped(Arc<AtomicBool>);

impl Drop for SetWhenDropped {
    fn drop(&mut self) {
        self.0.store(true, Ordering::SeqCst);
    }
}

#[test]
fn the_last_handle_drops_the_interpreter() -> Result<()> {
    let (shared, is_dropped) = (counter()?, Arc::new(AtomicBool::new(false)));
    let flag = SetWhenDropped(Arc::clone(&is_dropped));
    shared.with(|lisp| lisp.define_fn("hold", move || Arc::strong_count(&flag.0)))?;
    drop(shared.clone());
    assert!(!is_dropped.load(Ordering::SeqCst));
    drop(shared);
    assert!(is_dropped.load(Ordering::SeqCst));
    Ok(())
}
