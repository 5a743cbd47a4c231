//! What an embedder is promised holds while native code runs.

use inline_lisp::__private::BuilderTooling;
use inline_lisp::{Builder, Error, ErrorKind, Lisp, Result};
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// Each way of running for ever in constant space.
const ENDLESS: &[&str] = &[
    "(let loop () (loop))",
    "(let loop ((x 0.5)) (loop (* x 1.0)))",
    "(define (ping) (pong)) (define (pong) (ping)) (ping)",
    "((lambda (f) (f f)) (lambda (f) (f f)))",
    "(define (again . rest) (apply again rest)) (again 1 2)",
    "(define (tree n) (if (= n 0) 1 (+ (tree (- n 1)) (tree (- n 1))))) (tree 200)",
    "(define (again) (call/cc (lambda (k) (again)))) (again)",
    "(let loop () (call/cc (lambda (k) (k 1))) (loop))",
    "(let loop () (guard (e (#t #f)) (let spin () (spin))) (loop))",
];

pub fn eager() -> Builder {
    Lisp::builder().jit_threshold(2)
}

#[track_caller]
fn stops(lisp: &Lisp, source: &str, kind: ErrorKind) {
    assert_eq!(lisp.run(source).map_err(|error| error.kind()), Err(kind), "{source}");
    assert_eq!(lisp.eval::<i32>("(do ((i 0 (+ i 1))) ((= i 9) i))").unwrap(), 9);
}

type LineAndColumn = (u32, u32);

fn calls(error: &Error) -> Vec<(Option<&str>, Option<LineAndColumn>)> {
    let frames = error.backtrace().iter();
    frames.map(|it| (it.procedure(), it.location().map(|at| (at.line(), at.column())))).collect()
}

#[test]
fn backtraces_keep_their_positions() -> Result<()> {
    let source = "(define (head x) (+ 1 (car x)))
(define (middle x) (* 2 (head x)))
(define (outer f x) (- (f x) 1))
(do ((i 0 (+ i 1))) ((= i 50)) (outer middle '(1)))";
    let fail = |lisp: Lisp| lisp.run(source).map(|()| lisp.run("(outer middle 5)").unwrap_err());
    let (native, plain) = (fail(eager().build())?, fail(Lisp::builder().jit(false).build())?);
    assert_eq!(calls(&native)[0], (Some("head"), Some((1, 23))));
    assert!(calls(&native).contains(&(Some("outer"), Some((3, 24)))));
    assert_eq!(calls(&native), calls(&plain));
    Ok(())
}

#[test]
fn a_first_tail_call_of_a_built_in_keeps_its_position() -> Result<()> {
    let lisp = eager().build();
    lisp.run("(define (f x) (if x (map car x) 0)) (do ((i 0 (+ i 1))) ((= i 50)) (f #f))")?;
    let error = lisp.run("(f 5)").unwrap_err();
    assert!(calls(&error).contains(&(Some("f"), Some((1, 21)))), "{error:?}");
    Ok(())
}

#[test]
fn a_tail_call_of_a_built_in_in_a_variable_keeps_its_position() -> Result<()> {
    let lisp = eager().build();
    lisp.run("(define (f g x) (g car x)) (do ((i 0 (+ i 1))) ((= i 50)) (f map '((1))))")?;
    lisp.run("(do ((i 0 (+ i 1))) ((= i 50)) (f filter '((1))))")?;
    for source in ["(f map '(5))", "(f filter '(5))"] {
        let error = lisp.run(source).unwrap_err();
        assert!(calls(&error).contains(&(Some("f"), Some((1, 17)))), "{error:?}");
    }
    Ok(())
}

#[test]
fn endless_recursion_through_call_cc_runs_out_of_memory() {
    let source = "(define (grow) (+ 1 (call/cc (lambda (k) (grow))))) (grow)";
    stops(&eager().memory_limit(8 << 20).build(), source, ErrorKind::OutOfMemory);
}

#[test]
fn fuel_runs_out() {
    for source in ENDLESS {
        stops(&eager().fuel(200_000).build(), source, ErrorKind::OutOfFuel);
    }
}

#[test]
fn the_same_fuel_goes_as_far_as_on_the_vm() -> Result<()> {
    let failing = "(guard (e (#t 0)) (same? 1/2 'a))";
    for work in ["(same? 1e100 1e100)", "(depth 700)", "(begin (set! = <) (same? 1 2))", failing] {
        let turns = |builder: Builder| {
            let lisp = builder.fuel(5000).build();
            lisp.run("(define turns 0) (define (same? a b) (= a b))")?;
            lisp.run(
                "(define (depth n) (set! turns (+ turns 1)) (if (> n 0) (list (depth (- n 1)))))",
            )?;
            let source = format!("(let loop () {work} (set! turns (+ turns 1)) (loop))");
            assert_eq!(lisp.run(source).unwrap_err().kind(), ErrorKind::OutOfFuel);
            lisp.get::<u32>("turns")
        };
        assert_eq!(turns(eager())?, turns(Lisp::builder().jit(false))?, "{work}");
    }
    Ok(())
}

#[test]
fn time_runs_out() {
    for source in ENDLESS {
        let lisp = eager().timeout(Duration::from_millis(100)).build();
        assert_eq!(lisp.run(*source).unwrap_err().kind(), ErrorKind::Timeout, "{source}");
    }
}

#[test]
fn an_interrupt_arrives() {
    for source in ENDLESS {
        let (lisp, is_done) = (eager().build(), AtomicBool::new(false));
        let handle = lisp.interrupt_handle();
        let result = std::thread::scope(|scope| {
            scope.spawn(|| {
                while !is_done.load(Ordering::Relaxed) {
                    std::thread::sleep(Duration::from_millis(50));
                    handle.interrupt();
                }
            });
            let result = lisp.run(*source);
            is_done.store(true, Ordering::Relaxed);
            result
        });
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Interrupted, "{source}");
    }
}

#[test]
fn memory_runs_out() {
    for source in [
        "(let loop ((kept '())) (loop (cons 1 kept)))",
        "(let loop ((kept '())) (loop (vector 1e300 kept)))",
        "(let loop ((kept '())) (loop (cons (make-vector 1000 0) kept)))",
        "(let loop ((f car)) (loop (lambda () f)))",
        "(define (grow . rest) (grow rest rest)) (grow)",
    ] {
        stops(&eager().memory_limit(4 << 20).build(), source, ErrorKind::OutOfMemory);
    }
}

#[test]
fn recursion_is_bounded_by_memory_and_not_by_the_thread() {
    let work = || {
        let lisp = eager().memory_limit(32 << 20).build();
        lisp.run("(define (depth n) (if (= n 0) 0 (+ 1 (depth (- n 1)))))").unwrap();
        assert_eq!(lisp.call::<i32>("depth", (200_000,)).unwrap(), 200_000);
        let kind = lisp.run("(depth -1)").unwrap_err().kind();
        assert!(matches!(kind, ErrorKind::OutOfMemory | ErrorKind::StackOverflow), "{kind:?}");
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[track_caller]
fn panics_and_recovers(lisp: &Lisp, source: &str) {
    let payload = catch_unwind(AssertUnwindSafe(|| lisp.run(source))).unwrap_err();
    assert_eq!(payload.downcast_ref::<&str>(), Some(&"from the host"));
    assert_eq!(lisp.eval::<i32>("(do ((i 0 (+ i 1))) ((= i 9) i))").unwrap(), 9);
}

#[test]
fn the_panic_of_a_callback_arrives() -> Result<()> {
    let lisp = eager().build();
    lisp.define_fn("check", |n: i32| assert!(n < 100, "from the host"))?;
    panics_and_recovers(&lisp, "(let loop ((n 0)) (check n) (loop (+ n 1)))");
    Ok(())
}

#[test]
fn the_panic_of_a_writer_arrives() {
    struct Fragile(usize);
    impl Write for Fragile {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0 += 1;
            assert!(self.0 != 100, "from the host");
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let source = "(define (say n) (display n) (flush-output-port) n)
        (let loop ((n 0)) (loop (+ 1 (say n))))";
    panics_and_recovers(&eager().stdout(Fragile(0)).build(), source);
}

#[test]
#[cfg(feature = "async")]
fn an_async_evaluation_still_yields() {
    use std::task::{Context, Waker};
    for source in ENDLESS {
        let lisp = eager().build();
        let mut future = std::pin::pin!(lisp.eval_async::<i32>(*source));
        for _ in 0..10 {
            assert!(future.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending());
        }
    }
}
