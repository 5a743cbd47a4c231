//! Limits hold while a script spends its time and memory in the host's code.

use crate::support::{assert_fails, with_watchdog};
use inline_lisp::{ErrorKind, Lisp, Procedure, Rest, Value, lisp_methods};
use std::cell::Cell;
use std::collections::HashMap;
use std::io;
use std::rc::Rc;
use std::time::Duration;

/// Takes at least a millisecond each time, so the count has a bound on any machine.
#[derive(Clone, Default)]
struct Slow(Rc<Cell<usize>>);

#[lisp_methods]
impl Slow {
    fn work(&self) {
        self.0.set(self.0.get() + 1);
        std::thread::sleep(Duration::from_millis(1));
    }
}

impl io::Write for Slow {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.work();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl io::Read for Slow {
    fn read(&mut self, target: &mut [u8]) -> io::Result<usize> {
        self.work();
        b"x".as_slice().read(target)
    }
}

fn with_slow_functions(slow: &Slow, timeout: Duration) -> Lisp {
    let builder = Lisp::builder().timeout(timeout).stdin(slow.clone());
    let lisp = builder.stdout(slow.clone()).stderr(slow.clone()).build();
    let [work, fail, repeat] = [(); 3].map(|()| slow.clone());
    lisp.define("object", slow.clone()).unwrap();
    lisp.define_fn("cheap", || ()).unwrap();
    lisp.define_fn("work", move || work.work()).unwrap();
    lisp.define_fn("fail", move || (fail.work(), Err::<(), _>("no")).1).unwrap();
    let repeat = move |thunk: Procedure| {
        while thunk.call::<()>(()).is_ok() {
            repeat.work()
        }
    };
    lisp.define_fn("repeat", repeat).unwrap();
    lisp
}

#[test]
fn a_timeout_acts_as_soon_as_the_hosts_code_returns() {
    with_watchdog(|| {
        let slow = Slow::default();
        let lisp = with_slow_functions(&slow, Duration::from_millis(100));
        for step in [
            "(work)",
            "(apply work '())",
            "(for-each (lambda (_) (work)) (iota 100000))",
            "(send object 'work)",
            "(guard (e (#t #f)) (fail))",
            "(repeat list)",
            "(read-char)",
            "(read-line)",
            "(display 1 (current-error-port))",
            "(display 1) (flush-output-port)",
            "(display 1) (cheap)",
        ] {
            let error = lisp.run(format!("(let loop () {step} (loop))")).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Timeout, "{step}");
            // Another test may have started the heartbeat, whose thread can be late.
            assert!(slow.0.replace(0) < 1000, "{step}");
        }
    });
}

#[test]
fn a_timeout_acts_when_slow_calls_follow_many_cheap_ones() {
    with_watchdog(|| {
        let slow = Slow::default();
        let lisp = with_slow_functions(&slow, Duration::from_millis(500));
        let source = "(do ((i 0 (+ i 1))) ((= i 100000)) (cheap)) (let loop () (work) (loop))";
        assert_eq!(lisp.run(source).unwrap_err().kind(), ErrorKind::Timeout);
        assert!(slow.0.get() < 1500);
    });
}

#[test]
fn an_interrupt_acts_before_the_next_call() {
    with_watchdog(|| {
        let (lisp, calls) = (Lisp::new(), Rc::new(Cell::new(0)));
        let (handle, count) = (lisp.interrupt_handle(), Rc::clone(&calls));
        let work = move || {
            if count.replace(count.get() + 1) == 20_000 {
                handle.interrupt();
            }
        };
        lisp.define_fn("work", work).unwrap();
        assert_fails(&lisp, "(let loop () (work) (loop))", ErrorKind::Interrupted);
        assert_eq!(calls.get(), 20_001);
    });
}

#[test]
fn converting_arguments_and_results_costs_fuel() {
    let lisp = Lisp::builder().fuel(50_000).build();
    let table = || (0..10_000).zip(0..).collect::<HashMap<i32, i32>>();
    lisp.define("numbers", vec![0; 10_000]).unwrap();
    lisp.define("text", "x".repeat(10_000)).unwrap();
    lisp.define("table", table()).unwrap();
    lisp.define_fn("take-numbers", |_: Vec<i32>| ()).unwrap();
    lisp.define_fn("take-text", |_: &str| ()).unwrap();
    lisp.define_fn("take-texts", |_: Rest<String>| ()).unwrap();
    lisp.define_fn("take-table", |_: HashMap<i32, i32>| ()).unwrap();
    lisp.define_fn("give-numbers", || vec![0; 10_000]).unwrap();
    lisp.define_fn("give-text", || "x".repeat(10_000)).unwrap();
    lisp.define_fn("give-table", table).unwrap();
    lisp.define_fn("pass", |value: Value| value).unwrap();
    let calls = "take-numbers numbers,take-text text,take-texts text,take-table table,give-numbers,\
                 give-text,give-table";
    for call in calls.split(',') {
        lisp.run(format!("({call})")).unwrap();
        let often = format!("(do ((i 0 (+ i 1))) ((= i 6)) ({call}))");
        assert_fails(&lisp, &often, ErrorKind::OutOfFuel);
    }
    lisp.run("(do ((i 0 (+ i 1))) ((= i 100)) (pass numbers))").unwrap();
    // What the host converts for itself is free.
    lisp.define("more", vec![0; 100_000]).unwrap();
    assert_eq!(lisp.get::<Vec<i32>>("more").unwrap().len(), 100_000);
}

#[test]
fn results_that_a_script_keeps_count_as_memory() {
    with_watchdog(|| {
        let lisp = Lisp::builder().memory_limit(1 << 20).build();
        lisp.define_fn("give", || ["text"; 50]).unwrap();
        assert_fails(
            &lisp,
            "(let loop ((all '())) (loop (cons (give) all)))",
            ErrorKind::OutOfMemory,
        );
    });
}

/// Says that it owns these bytes, and counts those of all its kind.
struct Buffer {
    bytes: usize,
    total: Rc<Cell<usize>>,
}

#[lisp_methods]
impl Buffer {
    #[lisp(owned_bytes)]
    fn owned_bytes(&self) -> usize {
        self.bytes
    }

    fn resize(&mut self, bytes: usize) {
        self.total.set(self.total.get().wrapping_sub(self.bytes).wrapping_add(bytes));
        self.bytes = bytes;
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        self.resize(0);
    }
}

/// Defines `(buffer bytes)`, and gives the most bytes that have been alive at a call of it.
fn define_buffer(lisp: &Lisp) -> Rc<Cell<usize>> {
    let (total, peak) = (Rc::new(Cell::new(0)), Rc::new(Cell::new(0)));
    let seen = Rc::clone(&peak);
    let make = move |bytes: usize| {
        seen.set(seen.get().max(total.get()));
        let mut buffer = Buffer { bytes: 0, total: Rc::clone(&total) };
        buffer.resize(bytes);
        buffer
    };
    lisp.define_fn("buffer", make).unwrap();
    peak
}

#[test]
fn dead_host_objects_prompt_a_collection() {
    for lisp in [Lisp::builder().memory_limit(8 << 20).build(), Lisp::new()] {
        let peak = define_buffer(&lisp);
        lisp.run("(do ((i 0 (+ i 1))) ((= i 1000)) (buffer 1048576))").unwrap();
        lisp.run("(do ((i 0 (+ i 1))) ((= i 1000)) (send (buffer 0) 'resize 1048576))").unwrap();
        (0..1000).for_each(|_| lisp.call("buffer", (1 << 20,)).unwrap());
        assert!(peak.get() <= 8 << 20, "{}", peak.get());
    }
}

#[test]
fn live_host_objects_count_toward_the_limit() {
    let lisp = Lisp::builder().memory_limit(8 << 20).build();
    let peak = define_buffer(&lisp);
    let grown = "(let ((it (buffer 0))) (send it 'resize 1048576) it)";
    for make in ["(buffer 1048576)", grown] {
        let source = format!("(do ((i 0 (+ i 1)) (all '() (cons {make} all))) ((= i 100) all))");
        assert_fails(&lisp, &source, ErrorKind::OutOfMemory);
    }
    assert!(peak.get() <= 9 << 20, "{}", peak.get());
    assert_fails(&lisp, &format!("(buffer {})", usize::MAX), ErrorKind::OutOfMemory);
    let large = Buffer { bytes: 9 << 20, total: Rc::default() };
    assert_eq!(lisp.define("large", large).unwrap_err().kind(), ErrorKind::OutOfMemory);
}

#[test]
fn a_host_object_is_measured_again_after_the_host_changes_it() {
    let lisp = Lisp::new();
    let value = lisp.value(Buffer { bytes: 0, total: Rc::default() }).unwrap();
    let before = lisp.heap_bytes();
    value.with_mut(|buffer: &mut Buffer| buffer.resize(1000)).unwrap();
    assert_eq!(lisp.heap_bytes(), before + 1000);
    assert!(lisp.call::<()>("send", (value, lisp.symbol("owned-bytes"))).is_err());
}

#[test]
fn sizes_that_the_host_claims_do_not_overflow() {
    let lisp = Lisp::new();
    let huge = || lisp.value(Buffer { bytes: usize::MAX, total: Rc::default() }).unwrap();
    let objects: Vec<_> = (0..10).map(|_| huge()).collect();
    assert!(lisp.heap_bytes() >= usize::MAX / 4);
    drop(objects);
    lisp.gc();
    assert!(lisp.heap_bytes() < 1 << 20);
    assert_eq!(lisp.eval::<i32>("(+ 1 2)").unwrap(), 3);
}
