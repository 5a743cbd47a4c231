//! Deep recursion needs no Rust stack.

use crate::support::{fails, on_small_stack};
use inline_lisp::{ErrorKind, Lisp, lisp};

#[test]
fn a_tail_loop_runs_in_constant_space() {
    on_small_stack(|| {
        let lisp = Lisp::builder().memory_limit(2 << 20).build();
        let snippet = lisp! {
            (define (ping n) (if (= n 0) 'done (pong (- n 1))))
            (define (pong n) (ping (- n 1)))
            (eq? (ping 10000000) 'done)
        };
        assert!(lisp.eval::<bool>(snippet).unwrap());
    });
}

#[test]
fn recursion_a_million_deep_works() {
    on_small_stack(|| {
        let snippet = lisp! {
            (define (sum n) (if (= n 0) 0 (+ n (sum (- n 1)))))
            (sum 1000000)
        };
        assert_eq!(snippet.eval::<i64>().unwrap(), 500_000_500_000);
    });
}

#[test]
fn endless_recursion_is_an_error() {
    on_small_stack(|| {
        let endless = lisp! { (define (endless n) (+ 1 (endless n))) (endless 0) };
        let error = fails(endless.run(), ErrorKind::StackOverflow, "");
        assert!(error.to_string().len() < 2000);
        assert_eq!(lisp! { (+ 1 2) }.eval::<i32>().unwrap(), 3);
    });
}

/// A frame takes at least 24 bytes, so one kept for each turn would pass the limit.
#[test]
fn control_procedures_and_guard_clauses_make_tail_calls() {
    let turns = [
        "(eval `(again ,(- n 1)) (interaction-environment))",
        "(apply again (list (- n 1)))",
        "(call/cc (lambda (k) (again (- n 1))))",
        "(call-with-values (lambda () (- n 1)) again)",
        "(guard (e (#t (again (- e 1)))) (raise n))",
        "(guard (e ((- e 1) => again)) (raise n))",
        "(guard (e (#f 0) (else (again (- n 1)))) (car n))",
    ];
    for turn in turns {
        let lisp = Lisp::builder().memory_limit(1 << 20).build();
        let program = format!("(define (again n) (if (= n 0) #t {turn})) (again 50000)");
        let result = lisp.eval::<bool>(program.as_str());
        assert!(matches!(result, Ok(true)), "{turn}: {result:?}");
    }
}
