//! A host that reloads for ever stays flat, and keeps all that can still be used.

use crate::memory::live_bytes;
use crate::support::{stressed, written};
use inline_lisp::{IntoLisp, Lisp, Result, Value, lisp, lisp_methods, lisp_module};

const ROUNDS: isize = 100;
/// Less than the smallest allocation for each round.
const SLACK: isize = 8 * ROUNDS;

/// Tables, the heap and the collector's tally of pauses grow to their sizes in some spans of
/// rounds, but a leak shows in all.
/// The allocator sees the heap only in chunks, so the heap's own count is taken too.
#[track_caller]
fn assert_flat(lisp: &Lisp, what: &str, mut round: impl FnMut(&Lisp) -> Result<()>) {
    let mut growth = Vec::new();
    for _ in 0..30 {
        let before = (live_bytes(), lisp.heap_bytes() as isize);
        for index in 1..=ROUNDS {
            round(lisp).unwrap_or_else(|error| panic!("{what}: {error:?}"));
            if index % 10 == 0 {
                lisp.gc();
            }
        }
        let bytes = (live_bytes() - before.0).max(lisp.heap_bytes() as isize - before.1);
        if bytes < SLACK {
            return;
        }
        growth.push(bytes / ROUNDS);
    }
    panic!("{growth:?} bytes for each round of {what}");
}

#[track_caller]
fn assert_source_flat(prelude: &str, source: &str) {
    let lisp = Lisp::new();
    lisp.run(prelude).unwrap();
    assert_flat(&lisp, source, |lisp| lisp.run(source));
}

const LIBRARY: &str = "
    (define-library (shapes)
      (export area (rename make-point point) point-x twice swap! low define-counter)
      (import (scheme base) (only (inline-lisp) defmacro))
      (begin
        (define-record-type point (make-point x) point? (x point-x))
        (define-values (low high) (values 1 2))
        (define (area side) (* side side high))
        (define-syntax twice (syntax-rules (now) ((_ x) (area x)) ((_ now x) (twice x))))
        (defmacro swap! (a b) (list b a))
        (define-syntax define-counter
          (syntax-rules ()
            ((_ name) (begin (define count low) (define (name) (set! count (area count)) count)))))))";

#[test]
fn a_library_is_defined_and_imported_again() {
    for uses in [
        "",
        "(import (shapes)) (twice (point-x (point 2))) (define-counter next) (next)",
        "(import (prefix (rename (shapes) (twice double)) my-)) (define (f) (my-double 1)) (f)",
        "(define-library (user) (export again area) (import (scheme base) (shapes))
           (begin (define-counter next) (define-syntax again (syntax-rules () ((_) (twice (next)))))))
         (import (user)) (again)",
        "(eval '(twice 3) (environment '(shapes)))",
    ] {
        assert_source_flat("", &format!("{LIBRARY} {uses}"));
    }
    assert_source_flat(
        "",
        "(define-library (plain) (export x) (import (scheme base)) (begin (define x 1)))
         (import (plain))",
    );
}

#[test]
fn a_library_fails_again() {
    let source = "(define-library (broken) (import (scheme base))
                    (begin (define-syntax m (syntax-rules () ((_) (car 1)))) (m)))
                  (import (broken))";
    assert_flat(&Lisp::new(), source, |lisp| {
        assert!(lisp.run(source).is_err());
        Ok(())
    });
}

#[test]
fn environments_that_refer_to_themselves_are_collected() {
    for source in [
        "(eval '(define (f) (f)) (environment '(scheme base)))",
        "(let ((e (environment '(scheme base)))) (eval `(define self ,e) e))",
        "(let ((e (environment '(scheme base)))) (eval `(define self ,(lambda () e)) e))",
        "(let ((e (environment '(scheme base))))
           (eval `(define-syntax self (syntax-rules () ((_) '(,e)))) e))",
        "(let ((e (environment '(scheme base))))
           (eval `(begin (define k #f) (car (list (call/cc (lambda (c) (set! k c))))) ,e) e))",
        "(define-library (plugin) (export run) (import (scheme base) (scheme eval))
           (begin (define e (environment '(scheme base)))
                  (define (run form) (eval form e))
                  (define-syntax m (syntax-rules () ((_) e)))
                  (run `(define run ,run))))
         (import (plugin))",
    ] {
        assert_source_flat("", source);
    }
}

const HIDING: &str = "
    (define-syntax variable
      (syntax-rules () ((_ name) (begin (define hidden (list 1)) (define (name) hidden)))))
    (define-syntax procedures
      (syntax-rules ()
        ((_ name) (begin (define (even n) (or (= n 0) (odd (- n 1))))
                         (define (odd n) (and (> n 0) (even (- n 1))))
                         (define (name) (even 4))))))
    (define-syntax macros
      (syntax-rules ()
        ((_ name) (begin (define hidden 5)
                         (define-syntax helper (syntax-rules () ((_) hidden) ((_ x) (helper))))
                         (define-syntax name (syntax-rules () ((_) (helper 1))))))))
    (define-syntax record
      (syntax-rules ()
        ((_ name) (begin (define-record-type box (make-box x) box? (x unbox))
                         (define (name) (unbox (make-box 1)))))))
    (defmacro generated (name)
      (let ((hidden (gensym)))
        `(begin (define (,hidden n) (if (= n 0) 'done (,hidden (- n 1))))
                (define (,name) (,hidden 2)))))
    (defmacro generated-macros (name)
      (let ((hidden (gensym)) (rules (gensym)) (procedure (gensym)))
        `(begin (define ,hidden 7)
                (define-syntax ,rules (syntax-rules () ((_) ,hidden) ((_ x) (,rules))))
                (defmacro ,procedure (n) (if (= n 0) '(,rules 1) '(,procedure 0)))
                (defmacro ,name () '(,procedure 1)))))";

const HIDERS: [(&str, &str); 6] = [
    ("variable", "(1)"),
    ("procedures", "#t"),
    ("macros", "5"),
    ("record", "1"),
    ("generated", "done"),
    ("generated-macros", "7"),
];

#[test]
fn hidden_names_are_collected() {
    for (hider, _) in HIDERS {
        assert_source_flat(HIDING, &format!("({hider} f) (f)"));
    }
    assert_source_flat("", "(define-values (a b . c) (values 1 2 3))");
    assert_source_flat("", "(define-record-type point (point x) point? (x point-x))");
    assert_source_flat("", "(eval `(define ,(gensym) 1)) (eval `(lambda () ,(gensym)))");
    assert_source_flat(
        &format!("(define e (environment '(inline-lisp))) (eval '(begin {HIDING}) e)"),
        "(eval '(begin (macros f) (generated-macros g) (f) (g)) e)",
    );
}

#[test]
fn macros_procedures_and_records_are_defined_again() {
    assert_source_flat("", &format!("{HIDING} (macros f) (f)"));
    assert_source_flat(
        "",
        "(define-record-type point (make-point x) point? (x point-x))
         (define (f) (point-x (make-point (square 2))))
         (define (square n) (* n n))
         (f)",
    );
}

#[test]
fn hidden_names_stay_while_they_can_be_used() -> Result<()> {
    for lisp in [Lisp::new(), stressed()] {
        lisp.run(HIDING)?;
        for (hider, value) in HIDERS {
            lisp.run(&*format!("({hider} f)"))?;
            lisp.gc();
            assert_eq!(written(&lisp, "(f)"), value);
        }
        // Each name is held only by the variable before it, and the first only by the host.
        let first: Value = lisp.eval(
            "(do ((n 0 (+ n 1))
                  (next 'end (let ((name (gensym))) (eval `(define ,name ',next)) name)))
                 ((= n 50) next))",
        )?;
        lisp.gc();
        lisp.run("(define (follow name) (if (eq? name 'end) 0 (+ 1 (follow (eval name)))))")?;
        assert_eq!(lisp.call::<i32>("follow", (first,))?, 50);
    }
    Ok(())
}

#[test]
fn a_replaced_library_stays_while_its_macros_can_be_used() -> Result<()> {
    for lisp in [Lisp::new(), stressed()] {
        lisp.run(LIBRARY)?;
        lisp.run(
            "(define e (environment '(shapes)))
             (import (prefix (shapes) old-))
             (define-library (shapes))",
        )?;
        lisp.gc();
        assert_eq!(written(&lisp, "(old-twice 3)"), "18");
        lisp.run("(define old-twice #f) (define old-define-counter #f)")?;
        lisp.gc();
        assert_eq!(written(&lisp, "(eval '(twice 4) e)"), "32");

        // Only a name that the library's macro inserted leads back to it.
        lisp.run(
            "(define-library (maker) (export make) (import (scheme base))
               (begin (define secret 9)
                      (define-syntax make
                        (syntax-rules () ((_ name) (define-syntax name (syntax-rules () ((_) secret))))))))
             (import (maker))
             (make reveal)
             (define make #f)
             (define-library (maker))",
        )?;
        lisp.gc();
        assert_eq!(written(&lisp, "(reveal)"), "9");
    }
    Ok(())
}

#[test]
fn files_are_loaded_again() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let (script, program) = (folder.path().join("script.scm"), folder.path().join("program.scm"));
    std::fs::write(&script, format!("{LIBRARY} (import (shapes)) (define-counter next) (next)"))?;
    std::fs::write(&program, format!("(import (scheme base)) {LIBRARY} (import (shapes))"))?;
    let lisp = Lisp::new();
    lisp.define("path", script.to_str())?;
    assert_flat(&lisp, "load", |lisp| lisp.load(&script));
    assert_flat(&lisp, "a strict program", |lisp| lisp.load(&program));
    assert_flat(&lisp, "(load path)", |lisp| lisp.run("(load path)"));
    assert_flat(&lisp, "load_checked", |lisp| lisp.load_checked(&script));
    Ok(())
}

lisp_module! {
    mod doubling {
        (export double)
        (define-syntax double (syntax-rules () ((_ x) (* 2 x))))
    }
}

#[test]
fn call_sites_are_compiled_again() {
    assert_flat(&Lisp::new(), "a call site", |lisp| {
        lisp.run(
            "(define-syntax keep
               (syntax-rules () ((_ name x) (begin (define hidden x) (define (name) hidden)))))",
        )?;
        lisp.run(lisp! {
            (use doubling)
            (extern-syntax keep)
            (define-library (local) (export one) (import (scheme base))
              (begin (define n 1) (define-syntax one (syntax-rules () ((_) n)))))
            (import (local))
            (define-values (a b) (values (one) (double 2)))
            (keep kept (+ a b))
        })
    });
}

#[derive(IntoLisp)]
struct Point {
    x: i32,
}

struct Lamp;

#[lisp_methods]
impl Lamp {
    fn new() -> Lamp {
        Lamp
    }
}

#[test]
fn the_host_defines_again() {
    assert_flat(&Lisp::new(), "the host's definitions", |lisp| {
        let name = String::from("captured");
        lisp.define_fn("name", move || name.clone())?;
        lisp.define_macro("same", |form: Value| form)?;
        lisp.define_type::<Point>()?;
        lisp.define_type::<Lamp>()?;
        lisp.define("origin", Point { x: 0 })?;
        lisp.run("(define (f) (same (list (name) (point-x origin) (lamp-new)))) (f)")
    });
}

#[test]
fn reloading_fits_a_memory_limit() -> Result<()> {
    let lisp = Lisp::builder().memory_limit(1 << 20).build();
    lisp.run(HIDING)?;
    for _ in 0..300 {
        lisp.run(LIBRARY)?;
        lisp.run("(import (shapes)) (define-counter next) (macros f) (generated-macros g)")?;
        lisp.run("(let ((e (environment '(scheme base)))) (eval `(define self ,e) e))")?;
    }
    assert_eq!(written(&lisp, "(list (next) (f) (g))"), "(2 5 7)");
    Ok(())
}

/// The most that is allocated at the end of any round, with no collection asked for.
fn peak_bytes(lisp: &Lisp, rounds: usize, source: &str) -> isize {
    let before = live_bytes();
    let after = (0..rounds).map(|_| lisp.run(source).map(|()| live_bytes()).unwrap());
    after.max().unwrap() - before
}

#[test]
fn garbage_of_reloading_brings_on_collections() {
    let commented = format!("; {}\n(define (f x) (car x))", "x".repeat(100_000));
    let library = format!("{LIBRARY} (import (shapes))");
    for source in [&commented, &library, "(environment '(scheme base))"] {
        let peak = peak_bytes(&Lisp::new(), 800, source);
        assert!(peak < 12 << 20, "{peak} bytes for {source:.40}");
    }
}

#[cfg(feature = "jit")]
#[test]
fn native_code_is_freed() {
    use inline_lisp::__private::BuilderTooling;
    let lisp = Lisp::builder().jit_threshold(20).build();
    let source = "
        (define-library (sums) (export sum) (import (scheme base))
          (begin (define (step n) (+ n 1))
                 (define-syntax sum
                   (syntax-rules () ((_ end) (do ((n 0 (step n))) ((= n end) n)))))))
        (import (sums))
        (define (f) (sum 25))
        (f)";
    assert_flat(&lisp, source, |lisp| lisp.run(source));
}

#[cfg(feature = "dialects")]
mod dialects {
    use super::*;

    const CL_HIDING: &str = "#!cl
        (defmacro counter (name)
          (let ((count (gensym)) (step (gensym)) (twice (gensym)))
            `(progn (defvar ,count 0)
                    (defun ,step (n) (if (= n 0) (incf ,count) (,step (- n 1))))
                    (defmacro ,twice () '(progn (,step 1) (,step 1)))
                    (defmacro ,name () '(,twice)))))";

    #[test]
    fn programs_run_again() {
        for source in [
            "#!cl (defmacro m (x) x) (defparameter *n* 1) (defun f () (dotimes (i 2) (m *n*))) (f)",
            "#!cl (boundp (gensym)) (fboundp (gensym))",
            "#!cl (let ((name (gensym))) (setf (get name 'self) name))",
            &format!("{CL_HIDING} (counter next) (next)"),
            "#!xs (defmacro m (x) x) (define f (lambda (n) (m n))) (f 1)",
            "#!csx (define m (macro (x) x)) (define f (lambda (n) (m n))) (f 1) (new-context)",
        ] {
            assert_source_flat("", source);
        }
    }

    #[test]
    fn hidden_names_stay_while_they_can_be_used() -> Result<()> {
        let lisp = Lisp::new();
        lisp.run(&*format!("{CL_HIDING} (counter next) (next)"))?;
        lisp.run("#!cl (defvar *name* (gensym)) (setf (get *name* 'sizes) (list 1 2))")?;
        lisp.run("#!cl (setf (get 'plain 'size) 3)")?;
        lisp.gc();
        assert_eq!(written(&lisp, "#!cl (next)"), "4");
        assert_eq!(written(&lisp, "#!cl (cons (get 'plain 'size) (get *name* 'sizes))"), "(3 1 2)");
        Ok(())
    }
}
