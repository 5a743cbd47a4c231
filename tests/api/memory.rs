//! What is allocated, and that it is given back.

use crate::allocations::{ALLOCATIONS, LIVE_BYTES};
use inline_lisp::{Lisp, Procedure, Result, lisp};

/// What this thread has allocated and not freed.
pub fn live_bytes() -> isize {
    LIVE_BYTES.get()
}

#[test]
fn ten_million_cyclic_objects_leave_the_heap_flat() -> Result<()> {
    let lisp = Lisp::new();
    let mut peak = 0;
    lisp.run(lisp! {
        (do ((round 0 (+ round 1))) ((= round 100))
          (do ((n 0 (+ n 1))) ((= n 100000))
            (let ((pair (cons n n))) (set-cdr! pair pair)))
          ({|| peak = lisp.heap_bytes().max(peak)}))
    })?;
    assert!(peak < 16 << 20, "{peak}");
    lisp.gc();
    assert!(lisp.heap_bytes() < 200_000);
    Ok(())
}

#[test]
fn garbage_that_only_the_host_makes_is_collected() -> Result<()> {
    let lisp = Lisp::new();
    let text = "x".repeat(250);
    for _ in 0..50_000 {
        lisp.cons(&text, lisp.nil())?;
    }
    assert!(lisp.heap_bytes() < 16 << 20);
    Ok(())
}

fn use_many_parts_of_an_interpreter() -> Result<()> {
    let lisp = Lisp::builder().stdout(std::io::sink()).build();
    let name = String::from("captured");
    lisp.define_fn("name", move || name.clone())?;
    lisp.run(lisp! {
        (extern name)
        (define-record-type node (make-node next) node? (next next set-next!))
        (define-syntax swap! (syntax-rules () ((_ a b) (let ((t a)) (set! a b) (set! b t)))))
        (defmacro twice (form) (list 'begin form form))
        (define ring (make-node #f))
        (set-next! ring ring)
        (define table (make-hash-table))
        (define resume #f)
        (hash-table-set! table (name) (call/cc (lambda (k) (set! resume k) (expt 7 500))))
        (twice (display (sort (map {|n: i32| -n} (iota 5000)) <)))
        (let ((a 1) (b 2)) (swap! a b))
    })?;
    lisp.run("(define-library (kept) (export x) (import (scheme base)) (begin (define x 1)))")?;
    assert!(lisp.run("(import (kept)) (raise ring)").is_err());
    Ok(())
}

#[test]
fn a_dropped_interpreter_frees_everything() -> Result<()> {
    // The first run fills what the process and the thread keep for all interpreters.
    use_many_parts_of_an_interpreter()?;
    let before = LIVE_BYTES.get();
    use_many_parts_of_an_interpreter()?;
    assert_eq!(LIVE_BYTES.get(), before);
    Ok(())
}

#[test]
fn scalar_holes_arguments_and_results_allocate_nothing() -> Result<()> {
    Lisp::current().define_fn("scale", |n: i64, by: f64| n as f64 * by)?;
    let add: Procedure = lisp! { (extern scale) (lambda (a b) (+ a (scale b 0.5))) }.eval()?;
    let work = |n: i64| -> Result<f64> { add.call((lisp! { (+ {n} {1.0}) }.eval::<f64>()?, n)) };
    work(0)?;
    let before = ALLOCATIONS.get();
    for n in 0..100 {
        assert_eq!(work(n)?, n as f64 * 1.5 + 1.0);
    }
    assert_eq!(ALLOCATIONS.get(), before);
    Ok(())
}

#[test]
fn a_new_interpreter_has_a_small_heap() {
    assert!(Lisp::new().heap_bytes() <= 100_000);
}
