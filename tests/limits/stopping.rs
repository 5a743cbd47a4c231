//! Fuel, the timeout and interrupts stop every loop.

use crate::support::{assert_fails, shown, with_watchdog};
use inline_lisp::{ErrorKind, Lisp};
use std::cell::Cell;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

const HELPERS: &str = "
    (define (spin) (spin))
    (define-syntax forever (syntax-rules () ((_ body ...) (let loop () body ... (loop)))))
    (define (doubled count seed join) (if (= count 0) seed (doubled (- count 1) (join seed) join)))
    (define (shared head seed) (doubled 60 seed (lambda (half) (list head half half))))
    (define ring (list 1 2 3))
    (set-cdr! (cddr ring) ring)";

/// None of these ends by itself in a lifetime, and none needs much memory.
const ENDLESS: &[&str] = &[
    "(spin)",
    "(do () (#f))",
    "(letrec ((ping (lambda () (pong))) (pong (lambda () (ping)))) (ping))",
    "(let ((k (call/cc values))) (k k))",
    "((call/cc call/cc) (call/cc call/cc))",
    "(letrec ((again (lambda items (apply again items)))) (again 1 2))",
    "(defmacro stuck () (spin)) (stuck)",
    "(define-syntax again (syntax-rules () ((_) (again)))) (forever (guard (e (#t #f)) (eval '(again))))",
    "(with-exception-handler (lambda (e) (spin)) (lambda () (raise 1)))",
    "(forever (guard (e (#t #f)) (spin)))",
    "(forever (guard (e (#t #f)) (car 1)))",
    "(dynamic-wind spin list list)",
    "(dynamic-wind list list spin)",
    "(dynamic-wind list spin spin)",
    "(dynamic-wind list exit spin)",
    "(parameterize (((make-parameter 0 (lambda (x) (if (= x 1) (spin) x))) 1)) 2)",
    "(define (lazy) (delay-force (lazy))) (force (lazy))",
    "(define form '(eval form)) (eval form)",
    "(list-tail ring 1000000000000000)",
    "(list-ref ring 1000000000000000)",
    "(forever (guard (e (#t #f)) (length ring)))",
    "(write-simple ring)",
    "(display (shared 'a 'b))",
    "(forever (expt 7 20000))",
    "(forever (list-sort < (iota 1000 1000 -1)))",
    "(list-sort (lambda (a b) (spin)) '(2 1))",
    "(forever (gc))",
    "(forever (environment '(scheme base)))",
    "(forever (guard (e (#t #f)) (eval `(cond-expand (,(shared 'and 'r7rs) 1)))))",
    "(forever (guard (e (#t #f)) (eval (shared 'begin '(begin)))))",
    "(eval `(define-library (wide) ,(doubled 60 '(begin) (lambda (half) `(cond-expand (else ,half ,half))))))
     (import (wide))",
];

fn with_helpers(builder: inline_lisp::Builder) -> Lisp {
    let lisp = builder.stdout(std::io::sink()).build();
    lisp.run(HELPERS).unwrap();
    lisp
}

#[test]
fn fuel_stops_every_loop() {
    with_watchdog(|| {
        let lisp = with_helpers(Lisp::builder().fuel(40_000));
        ENDLESS.iter().for_each(|source| drop(assert_fails(&lisp, source, ErrorKind::OutOfFuel)));
    });
}

#[test]
fn a_timeout_stops_every_loop() {
    with_watchdog(|| {
        // So short that the helpers, too, could miss it on a busy machine.
        let lisp =
            Lisp::builder().timeout(Duration::from_millis(20)).stdout(std::io::sink()).build();
        while lisp.run(HELPERS).is_err() {}
        for source in ENDLESS {
            assert_eq!(lisp.run(*source).unwrap_err().kind(), ErrorKind::Timeout, "{source}");
        }
        assert!((0..100).any(|_| lisp.eval::<i64>("(+ 1 2)").is_ok_and(|sum| sum == 3)));
    });
}

#[test]
fn an_interrupt_stops_every_loop() {
    with_watchdog(|| {
        let lisp = with_helpers(Lisp::builder());
        let handle = lisp.interrupt_handle();
        for source in ENDLESS {
            let is_over = AtomicBool::new(false);
            let result = std::thread::scope(|scope| {
                scope.spawn(|| {
                    while !is_over.load(Ordering::Relaxed) {
                        std::thread::sleep(Duration::from_millis(10));
                        handle.interrupt();
                    }
                });
                let result = lisp.run(*source);
                is_over.store(true, Ordering::Relaxed);
                result
            });
            assert_eq!(result.unwrap_err().kind(), ErrorKind::Interrupted, "{source}");
            assert_eq!(shown(&lisp, "(map + '(1) '(2))"), "(3)");
        }
    });
}

#[test]
fn one_long_call_of_a_built_in_runs_out_of_fuel() {
    let lisp = Lisp::builder().fuel(5_000).build();
    lisp.define("long", (0..100_000).rev().collect::<Vec<i64>>()).unwrap();
    lisp.define("twin", (0..100_000).rev().collect::<Vec<i64>>()).unwrap();
    lisp.define("text", "a".repeat(1_000_000)).unwrap();
    for source in [
        "(expt 7 5000000)",
        "(list-sort < long)",
        "(length long)",
        "(list? long)",
        "(equal? long twin)",
        "(memv -1 long)",
        "(apply + long)",
        "(list->vector long)",
        "(eval (list 'quote long))",
        "(string-upcase text)",
        "(assertion-violation 'who text)",
    ] {
        assert_fails(&lisp, source, ErrorKind::OutOfFuel);
    }
}

#[test]
fn no_handler_or_exit_thunk_runs_after_a_limit() {
    with_watchdog(|| {
        let lisp = with_helpers(Lisp::builder().fuel(10_000));
        lisp.define_fn("swallow", |thunk: inline_lisp::Procedure| thunk.call::<()>(()).is_ok())
            .unwrap();
        lisp.run("(define seen '()) (define (note what) (set! seen (cons what seen)))").unwrap();
        for source in [
            "(guard (e (#t (note 'guard))) (spin))",
            "(with-exception-handler note spin)",
            "(dynamic-wind list spin (lambda () (note 'exit)))",
            "(swallow spin) (note 'after)",
        ] {
            assert_fails(&lisp, source, ErrorKind::OutOfFuel);
        }
        assert_eq!(shown(&lisp, "seen"), "()");
    });
}

#[test]
fn fuel_use_is_the_same_on_every_run() {
    with_watchdog(|| {
        let source = "
            (let ((table (make-hash-table)))
              (do ((i 0 (+ i 1))) (#f)
                (hash-table-set! table (number->string i) (list-sort < (iota 9 i -1)))
                (hash-table-set! table (list i) (guard (e (#t e)) (eval `(car ,i))))
                (tick)))";
        let turns = |builder: inline_lisp::Builder| {
            let (lisp, count) = (builder.fuel(60_000).build(), Rc::new(Cell::new(0)));
            let counter = Rc::clone(&count);
            lisp.define_fn("tick", move || counter.set(counter.get() + 1)).unwrap();
            [(); 2].map(|()| {
                assert_fails(&lisp, source, ErrorKind::OutOfFuel);
                count.take()
            })
        };
        let [first, again] = turns(Lisp::builder());
        assert!(first > 100);
        assert_eq!(again, first);
        assert_eq!(turns(Lisp::builder()), [first; 2]);
        assert_eq!(turns(Lisp::builder().memory_limit(2 << 20)), [first; 2]);
    });
}

#[test]
fn each_evaluation_has_its_own_fuel() {
    let lisp = Lisp::builder().fuel(1_000).build();
    for _ in 0..10 {
        assert_eq!(shown(&lisp, "(do ((i 0 (+ i 1))) ((= i 800) i))"), "800");
    }
    assert_fails(&lisp, "(do ((i 0 (+ i 1))) ((= i 1200) i))", ErrorKind::OutOfFuel);
}

/// Each of these takes few calls, and would keep the interpreter busy for long at no cost.
#[test]
fn work_on_large_operands_is_paid_for() {
    let lisp = Lisp::builder().fuel(1_000_000).build();
    for definition in [
        "(define-syntax repeat (syntax-rules () ((_ form) (do ((i 0 (+ i 1))) ((= i 2000)) form))))",
        "(define big (expt 2 1000000)) (define twin (expt 2 1000000)) (define other (+ big 1))",
        "(define name (string->symbol (make-string 100000 #\\a)))",
        "(define dotted (append (iota 10000) 0))",
        "(define (many item) (make-list 2000 item))",
    ] {
        lisp.run(definition).unwrap();
    }
    for source in [
        "(repeat (eqv? big twin))",
        "(memv other (many big))",
        "(assv other (many (list big)))",
        "(hash (many name))",
        "(repeat (guard (e (#t #f)) (length dotted)))",
        "(repeat (guard (e (#t #f)) (append dotted '())))",
        "(do ((i 0 (+ i 1))) ((= i 40)) (read (open-input-string \"#e1e100000\")))",
        "(let ((table (make-hash-table)))
           (repeat (let ((key (string #\\a))) (hash-table-set! table key 0) (string-set! key 0 #\\b))))",
    ] {
        assert_fails(&lisp, source, ErrorKind::OutOfFuel);
    }
}
