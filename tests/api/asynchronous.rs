//! Evaluations as futures.

use crate::support::{Drops, fails, forget, stressed};
use inline_lisp::{ErrorKind, Lisp, Procedure, Result, SharedLisp, Value, lisp};
use std::cell::Cell;
use std::error::Error as _;
use std::future::pending;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::{Pin, pin};
use std::rc::Rc;
use std::task::{Context, Poll, Waker};
use tokio::sync::{mpsc, oneshot};
use tokio::task::yield_now;

const FOREVER: &str = "(let loop () (loop))";

fn poll_once<F: Future>(future: Pin<&mut F>) -> Poll<F::Output> {
    future.poll(&mut Context::from_waker(Waker::noop()))
}

/// The least that an executor can be. Gives the result, and how many polls it took.
fn run<F: Future>(future: F) -> (F::Output, usize) {
    let mut future = pin!(future);
    let attempt = |polls| match poll_once(future.as_mut()) {
        Poll::Ready(output) => Some((output, polls)),
        Poll::Pending => None,
    };
    (1..).find_map(attempt).unwrap()
}

async fn echo(value: Value) -> Value {
    yield_now().await;
    value
}

fn with_echo(lisp: Lisp) -> Lisp {
    lisp.define_fn("echo", echo).unwrap();
    lisp
}

#[test]
fn lisp_waits_for_rust_anywhere_in_its_code() -> Result<()> {
    let source = "(define p (make-parameter 0))
        (define log '())
        (define (note x) (set! log (cons x log)))
        (define first (echo (list 1)))
        (dynamic-wind
          (lambda () (note 'in))
          (lambda () (parameterize ((p 5)) (note (map (lambda (x) (+ (echo x) (p))) '(1 2)))))
          (lambda () (note (echo 'out))))
        (echo (cons first (reverse log)))";
    let lisp = with_echo(stressed());
    let (result, polls) = run(lisp.eval_async::<Value>(source));
    assert_eq!((result?.to_string().as_str(), polls), ("((1) in (6 7) out)", 6));
    assert_eq!(run(lisp.call_async::<i32>("echo", (4,))).0?, 4);
    Ok(())
}

#[test]
fn an_async_error_can_be_caught_or_comes_back() -> Result<()> {
    let lisp = Lisp::new();
    lisp.define_fn("parse", |text: String| async move {
        yield_now().await;
        text.parse::<i32>()
    })?;
    assert_eq!(run(lisp.eval_async::<i32>(r#"(guard (e (#t (parse "7"))) (parse "x"))"#)).0?, 7);
    let error =
        fails(run(lisp.eval_async::<i32>(r#"(+ 1 (parse "x"))"#)).0, ErrorKind::Raised, "digit");
    assert!(error.source().unwrap().is::<std::num::ParseIntError>());
    assert_eq!(error.location().unwrap().column(), 6);
    Ok(())
}

#[test]
fn waiting_needs_an_async_evaluation_with_no_rust_in_between() -> Result<()> {
    let lisp = with_echo(Lisp::new());
    lisp.define_fn("through", |thunk: Procedure| thunk.call::<Value>(()))?;
    lisp.define_fn("block", || run(Lisp::current().eval_async::<i32>("1")).0)?;
    fails(lisp.run("(echo 1)"), ErrorKind::Raised, "cannot wait");
    let nested = run(lisp.eval_async::<()>("(through (lambda () (echo 1)))")).0;
    fails(nested, ErrorKind::Raised, "cannot wait");
    fails(lisp.run("(block)"), ErrorKind::Continuation, "inside a Rust function");
    let long = "(through (lambda () (do ((n 0 (+ n 1))) ((= n 100000) n))))";
    assert_eq!(run(lisp.eval_async::<i32>(long)).0?, 100_000);
    Ok(())
}

#[test]
fn an_async_function_may_call_back() -> Result<()> {
    let lisp = with_echo(stressed());
    lisp.define_fn("twice", |step: Procedure, start: i32| async move {
        let once: i32 = step.call_async((start,)).await?;
        step.call_async::<i32>((once + Lisp::current().get::<i32>("bonus")?,)).await
    })?;
    let source = "(define bonus 1) (+ 1 (twice (lambda (n) (* 2 (echo n))) 5))";
    assert_eq!(run(lisp.eval_async::<i32>(source)).0?, 23);
    Ok(())
}

#[tokio::test]
async fn several_evaluations_wait_on_one_interpreter() -> Result<()> {
    let lisp = stressed();
    let (sender, receiver) = oneshot::channel::<i32>();
    let (mut sender, mut receiver) = (Some(sender), Some(receiver));
    lisp.define_fn("receive", move || receiver.take().unwrap())?;
    lisp.define_fn("transmit", move |n: i32| sender.take().unwrap().send(n).is_ok())?;
    let (first, second) = tokio::join!(
        lisp.eval_async::<(i32, i32)>("(let ((n (receive))) (list n shared))"),
        lisp.eval_async::<bool>("(define shared 1) (gc) (transmit 2)"),
    );
    assert_eq!((first?, second?), ((2, 1), true));
    Ok(())
}

#[test]
fn a_long_computation_yields_and_others_run_meanwhile() -> Result<()> {
    let lisp = Lisp::new();
    lisp.run("(define (build n) (if (= n 0) '() (cons (list n) (build (- n 1)))))")?;
    let mut deep = pin!(lisp.eval_async::<i64>("(apply + (map car (build 200000)))"));
    let mut turns = 0;
    let sum = loop {
        match poll_once(deep.as_mut()) {
            Poll::Ready(sum) => break sum?,
            Poll::Pending => turns += lisp.eval::<i32>("(gc) (length (build 1))")?,
        }
    };
    assert!(sum == 20_000_100_000 && turns > 5, "{sum} {turns}");
    let in_built_ins = "(let ((big (make-list 100000 0))) (let loop () (length big) (loop)))";
    assert!(poll_once(pin!(lisp.eval_async::<()>(in_built_ins))).is_pending());
    Ok(())
}

#[test]
fn dropping_the_future_cancels_the_evaluation() -> Result<()> {
    let (lisp, drops) = (Lisp::new(), Rc::new(Drops::default()));
    let source = Rc::clone(&drops);
    lisp.define_fn("hang", move || {
        let token = source.token();
        async move {
            pending::<()>().await;
            token.touch();
        }
    })?;
    let source = "(define state 'before) (hang) (set! state 'after)";
    assert!(poll_once(pin!(lisp.eval_async::<()>(source))).is_pending());
    assert!(poll_once(pin!(lisp.eval_async::<()>(FOREVER))).is_pending());
    assert_eq!((drops.count(), lisp.get::<Value>("state")?), (1, lisp.symbol("before")));
    Ok(())
}

#[test]
fn limits_span_the_whole_evaluation() {
    let lisp = with_echo(Lisp::builder().fuel(100_000).build());
    fails(run(lisp.eval_async::<()>(FOREVER)).0, ErrorKind::OutOfFuel, "");
    let lisp = with_echo(Lisp::builder().fuel(500).build());
    fails(run(lisp.eval_async::<()>("(let loop () (echo 1) (loop))")).0, ErrorKind::OutOfFuel, "");

    let lisp = Lisp::new();
    let (handle, mut endless) = (lisp.interrupt_handle(), pin!(lisp.eval_async::<()>(FOREVER)));
    assert!(poll_once(endless.as_mut()).is_pending());
    handle.interrupt();
    fails(run(endless).0, ErrorKind::Interrupted, "");
}

#[test]
fn a_loan_is_open_only_while_its_future_is_polled() -> Result<()> {
    let count = Cell::new(0);
    let counting =
        || lisp! { (define bump {|| count.set(count.get() + 1)}) (bump) ({echo} 0) (bump) };
    run(counting().eval_async::<()>()).0?;
    assert_eq!(count.get(), 2);

    let mut future = Box::pin(counting().eval_async::<()>());
    assert!(poll_once(future.as_mut()).is_pending());
    forget(future);
    fails(lisp! { (bump) }.run(), ErrorKind::Raised, "after the evaluation");
    assert_eq!(count.get(), 3);
    Ok(())
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn snippets_run_in_tasks_that_move_between_threads() -> Result<()> {
    let task = tokio::spawn(async {
        let n: i32 = lisp! { (+ {1} 2) }.eval()?;
        yield_now().await;
        lisp! { (* {n} 2) }.eval::<i32>()
    });
    assert_eq!(task.await.unwrap()?, 6);
    Ok(())
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn a_shared_interpreter_serves_tasks_and_cancels_them() -> Result<()> {
    let shared = SharedLisp::spawn(|| Ok(with_echo(Lisp::new())))?;
    let (alive, mut signs) = mpsc::unbounded_channel();
    let handle = shared.clone();
    let endless = tokio::spawn(async move {
        let work = |lisp: Lisp| async move {
            alive.send(()).unwrap();
            lisp.eval_async::<()>(FOREVER).await
        };
        handle.with_async(work).await
    });
    assert_eq!(signs.recv().await, Some(()));
    assert_eq!(shared.with_async(|_| lisp! { ({echo} 5) }.eval_async::<i32>()).await?, 5);
    endless.abort();
    assert_eq!(signs.recv().await, None);

    let panicking = async move { shared.with_async::<(), _>(|_| async { panic!("inside") }).await };
    assert!(tokio::spawn(panicking).await.unwrap_err().is_panic());
    Ok(())
}

#[test]
fn a_panic_in_a_future_reaches_the_caller_and_the_interpreter_works_on() -> Result<()> {
    let lisp = with_echo(Lisp::new());
    lisp.define_fn("early", || panic!("early"))?;
    lisp.define_fn("late", || async { panic!("late") })?;
    for source in ["(echo 1) (early)", "(late)"] {
        assert!(catch_unwind(AssertUnwindSafe(|| run(lisp.eval_async::<()>(source)))).is_err());
        fails(lisp.run("(echo 1)"), ErrorKind::Raised, "cannot wait");
        assert_eq!(run(lisp.eval_async::<i32>("(echo 2)")).0?, 2);
    }
    Ok(())
}

#[test]
fn code_that_has_yielded_survives_its_redefinition() -> Result<()> {
    let lisp = Lisp::new();
    lisp.run("(define (spin) (let loop ((n 0)) (if (car '(#t)) (loop (+ n 1)) 'stopped)))")?;
    let mut spinning = pin!(lisp.eval_async::<Value>("(spin)"));
    assert!(poll_once(spinning.as_mut()).is_pending());
    lisp.run("(set! spin #f) (define (car x) #f) (gc)")?;
    assert_eq!(poll_once(spinning).map(Result::unwrap), Poll::Ready(lisp.symbol("stopped")));
    Ok(())
}

#[test]
fn a_continuation_can_be_reentered_across_waits() -> Result<()> {
    let source = "(let* ((n 0) (k (call/cc values))) (set! n (echo (+ n 1))) (if (< n 3) (k k) n))";
    assert_eq!(run(with_echo(stressed()).eval_async::<i32>(source)).0?, 3);
    Ok(())
}
