//! Code that is made at run time or checked before it runs: `eval`, macros and `load_checked`.

use crate::support::{assert_fails, shown, with_address_space, with_watchdog};
use inline_lisp::{ErrorKind, Lisp, Result};
use std::io::Write;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

fn load_checked(lisp: &Lisp, text: &str) -> Result<()> {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(text.as_bytes()).unwrap();
    lisp.load_checked(file.path())
}

/// Each uses a macro that never returns.
const ENDLESS_FILES: &[&str] = &[
    "(ran) (defmacro m () (let spin () (spin))) (m)",
    #[cfg(feature = "dialects")]
    "#!cl (defmacro m () (loop)) (m)",
];

#[test]
fn endless_recursion_through_eval_is_refused() {
    with_watchdog(|| {
        let lisp = Lisp::new();
        let source = "(define depth 0) (define (f) (set! depth (+ depth 1)) (+ 1 (eval '(f)))) (f)";
        assert_fails(&lisp, source, ErrorKind::StackOverflow);
        assert_eq!(shown(&lisp, "depth"), "100002");
        assert_eq!(shown(&lisp, "(eval '(+ 1 (eval 2)))"), "3");
    });
}

#[test]
fn eval_in_tail_position_is_not_nested() {
    with_watchdog(|| {
        let source =
            "(define n 0) (define (f) (set! n (+ n 1)) (if (< n 110000) (eval '(f)) n)) (f)";
        assert_eq!(shown(&Lisp::new(), source), "110000");
    });
}

#[test]
fn expansions_inside_one_another_share_the_memory_limit() {
    with_address_space(700, || {
        let lisp = Lisp::builder().memory_limit(8 << 20).build();
        let source = "(define wide (do ((i 0 (+ i 1)) (x 1 (list '+ x x))) ((= i 13) x)))
                      (defmacro m () (eval `(list ,wide (m))))
                      (m)";
        assert_fails(&lisp, source, ErrorKind::OutOfMemory);
    });
}

#[test]
fn the_checker_walks_shared_data_once() {
    with_address_space(700, || {
        let shared = "(do ((i 0 (+ i 1)) (x 'a (list x x))) ((= i 60) x))";
        for (head, kind) in [("defin", ErrorKind::Unbound), ("define", ErrorKind::Syntax)] {
            let text = format!("(defmacro m () (list '{head} {shared})) (m)");
            assert_eq!(load_checked(&Lisp::new(), &text).unwrap_err().kind(), kind);
        }
    });
}

#[test]
fn a_check_keeps_to_the_limits_of_the_interpreter() {
    // Only a check that gets past the macro finds the mistake after it.
    let files = [
        "(defmacro m () (length (iota 100000))) (m) (define (f) (car))",
        #[cfg(feature = "dialects")]
        "#!cl (defmacro m () (length (make-list 100000))) (m) (defun f () (car))",
    ];
    for text in files {
        let failure = |lisp: Lisp| load_checked(&lisp, text).unwrap_err().kind();
        assert_eq!(failure(Lisp::new()), ErrorKind::Arity);
        assert_eq!(failure(Lisp::builder().timeout(Duration::ZERO).build()), ErrorKind::Timeout);
        assert_eq!(failure(Lisp::builder().fuel(20_000).build()), ErrorKind::OutOfFuel);
        assert_eq!(failure(Lisp::builder().memory_limit(1 << 20).build()), ErrorKind::OutOfMemory);
    }
}

#[test]
fn a_check_can_be_interrupted() {
    with_watchdog(|| {
        for text in ENDLESS_FILES {
            let lisp = Lisp::new();
            lisp.run("(define has-run #f) (define (ran) (set! has-run #t))").unwrap();
            let (handle, (loading, ended)) = (lisp.interrupt_handle(), mpsc::channel::<()>());
            // Again and again, since an interrupt before the evaluation starts is ignored.
            let interrupter = thread::spawn(move || {
                while ended.recv_timeout(Duration::from_millis(1))
                    == Err(mpsc::RecvTimeoutError::Timeout)
                {
                    handle.interrupt();
                }
            });
            let error = load_checked(&lisp, text).unwrap_err();
            drop(loading);
            interrupter.join().unwrap();
            assert_eq!(error.kind(), ErrorKind::Interrupted);
            assert_eq!(shown(&lisp, "has-run"), "#f");
        }
    });
}
