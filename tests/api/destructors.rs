//! Destructors of the host's that panic, or that own long chains.

use crate::support::on_small_stack;
use inline_lisp::{Error, Lisp, Procedure, Result, lisp, lisp_methods};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fmt, io};

#[derive(Debug)]
struct Bomb(Arc<AtomicUsize>);

#[lisp_methods]
impl Bomb {
    fn touch(&self) {}
}

impl Drop for Bomb {
    fn drop(&mut self) {
        self.0.fetch_add(1, Ordering::Relaxed);
        resume_unwind(Box::new("bang"));
    }
}

impl io::Write for Bomb {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl fmt::Display for Bomb {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("bomb")
    }
}

impl std::error::Error for Bomb {}

/// `work` makes three bombs, which must all be dropped, with one panic that reaches its caller.
#[track_caller]
fn assert_one_panic(work: impl FnOnce([Bomb; 3])) {
    let drops = Arc::new(AtomicUsize::new(0));
    let bombs = [(); 3].map(|()| Bomb(Arc::clone(&drops)));
    let payload = catch_unwind(AssertUnwindSafe(|| work(bombs))).unwrap_err();
    assert_eq!((payload.downcast_ref(), drops.load(Ordering::Relaxed)), (Some(&"bang"), 3));
}

#[test]
fn several_may_panic_in_one_collection() {
    let lisp = Lisp::new();
    assert_one_panic(|bombs| {
        drop(lisp.value(bombs));
        lisp.gc();
    });
    assert_one_panic(|[first, second, third]| {
        lisp.define("kept", (first, lisp.procedure(move || second.touch()))).unwrap();
        let third = std::cell::Cell::new(Some(third));
        lisp.define_fn("fail", move || third.take().map_or(Ok(()), Err)).unwrap();
        lisp.run("(define caught (guard (e (#t e)) (fail)))").unwrap();
        lisp.run("(set! kept #f) (set! caught #f) (gc)").unwrap();
    });
    assert_eq!(lisp.eval::<i32>("(gc) (+ 1 2)").unwrap(), 3);
}

#[test]
fn several_may_panic_as_the_interpreter_is_dropped() {
    assert_one_panic(|bombs| Lisp::new().define("kept", bombs).unwrap());
    assert_one_panic(|[first, second, third]| {
        let lisp = Lisp::builder().stdout(first).stderr(second).build();
        lisp.define("kept", third).unwrap();
        lisp.run("(display 1)").unwrap();
    });
}

#[test]
fn those_in_holes_may_panic() {
    assert_one_panic(|[first, second, third]| drop(lisp! { (list {first} {second} {third}) }));
    assert_one_panic(|bombs| {
        let [first, second, third] = bombs.map(|bomb| move || bomb.touch());
        Lisp::new().run(lisp! { (list {first} {second} {third}) }).unwrap();
    });
}

#[test]
fn one_may_panic_as_its_thread_ends() {
    let drops = Arc::new(AtomicUsize::new(0));
    let bombs = [(); 2].map(|()| Bomb(Arc::clone(&drops)));
    on_small_stack(|| Lisp::current().define("kept", bombs).unwrap());
    assert_eq!(drops.load(Ordering::Relaxed), 2);
}

#[derive(Debug)]
struct Wrapper(Error);

impl fmt::Display for Wrapper {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("wrapped")
    }
}

impl std::error::Error for Wrapper {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.0)
    }
}

#[test]
fn a_long_chain_of_errors_is_dropped() {
    on_small_stack(|| {
        let lisp = Lisp::new();
        lisp.define_fn("wrap", |thunk: Procedure| thunk.call::<()>(()).map_err(Wrapper)).unwrap();
        let source = "(define (caught thunk) (guard (e (#t e)) (wrap thunk)))
                      (do ((i 0 (+ i 1)) (e 'first (caught (lambda () (raise e)))))
                          ((= i 20000) (raise e)))";
        let error = lisp.run(source).unwrap_err();
        drop(lisp);
        let first: &dyn std::error::Error = &error;
        assert!(std::iter::successors(Some(first), |error| error.source()).count() > 20_000);
    });
}

#[test]
fn a_long_chain_of_snippets_is_run_or_dropped() {
    on_small_stack(|| {
        let chain = || (0..20_000).fold(lisp! { 0 }, |inner, _| lisp! { (+ 1 {inner}) });
        assert_eq!(chain().eval::<i32>().unwrap(), 20_000);
        drop(chain());
    });
}

#[test]
fn a_long_chain_of_interpreters_is_dropped() {
    on_small_stack(|| {
        let witness = Arc::new(());
        let (kept, first) = (Arc::clone(&witness), Lisp::new());
        first.define_fn("kept", move || Arc::strong_count(&kept)).unwrap();
        let last = (0..3000).try_fold(first, |inner, _| -> Result<Lisp> {
            let outer = Lisp::new();
            outer.define_fn("inner", move || inner.heap_bytes()).map(|()| outer)
        });
        drop(last.unwrap());
        assert_eq!(Arc::strong_count(&witness), 1);
    });
}
