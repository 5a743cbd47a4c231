//! Snippets and their holes.

use crate::support::{Drops, fails, forget, stressed, written};
use inline_lisp::{ErrorKind, Lisp, Procedure, Result, Snippet, lisp, sexp};
use std::panic::{AssertUnwindSafe, catch_unwind};

#[test]
fn values_and_closures_go_in_and_typed_results_come_out() -> Result<()> {
    lisp! { (define (mean xs) (/ (apply + xs) (length xs))) }.run()?;
    let scores = vec![7, 9, 14];
    let mut calls = 0;
    let average: i64 = lisp! { (mean (map {|x: i64| { calls += 1; x * 2 }} {&scores})) }.eval()?;
    assert_eq!((average, calls), (20, 3));
    let add: Procedure = lisp! { (lambda (a b) (+ a b)) }.eval()?;
    assert_eq!(add.call::<f64>((1, 2.5))?, 3.5);
    Ok(())
}

#[test]
fn holes_are_evaluated_once_in_order_where_the_macro_stands() -> Result<()> {
    let mut count = 0;
    let mut next = || {
        count += 1;
        count
    };
    let snippet = lisp! { (map (lambda (_) (list {next()} {next()})) ~(a b)) };
    assert_eq!(next(), 3);
    assert_eq!(snippet.eval::<Vec<(i32, i32)>>()?, [(1, 2), (1, 2)]);
    Ok(())
}

#[test]
fn a_hole_is_data_and_never_code() -> Result<()> {
    let lisp = stressed();
    let form = lisp.eval::<inline_lisp::Value>("'(car 5)")?;
    let snippet = lisp! { (list {"(car 5)"} {&form} (quote (a {form.clone()} {1.5}))) };
    assert_eq!(written(&lisp, snippet), r#"("(car 5)" (car 5) (a (car 5) 1.5))"#);
    Ok(())
}

#[test]
fn splices_fill_calls_and_data() -> Result<()> {
    let words = ["a", "b"];
    assert_eq!(lisp! { (+ 1 {..2..5} {..Vec::<i32>::new()} 5) }.eval::<i32>()?, 15);
    assert_eq!(
        written(&stressed(), sexp! { (x {..&words} #({..[1, 2]})) }),
        r#"(x "a" "b" #(1 2))"#
    );
    Ok(())
}

#[test]
fn a_snippet_may_have_many_holes() -> Result<()> {
    let snippet = lisp! { (list {1} {2} {3} {4} {5} {6} {7} {8} {"nine"} {1u128 << 70} {1e300}) };
    assert_eq!(
        written(&stressed(), snippet),
        r#"(1 2 3 4 5 6 7 8 "nine" 1180591620717411303424 1.0e+300)"#
    );
    Ok(())
}

#[test]
fn a_snippet_may_fill_a_hole() -> Result<()> {
    fn choose<'a>(first: Snippet<'a>, _second: Snippet<'a>) -> Snippet<'a> {
        first
    }
    let numbers = vec![1, 2];
    let fixed: Snippet<'static> = sexp! { (a b) };
    let inner = choose(lisp! { (reverse {&numbers}) }, fixed);
    assert_eq!(lisp! { (car {inner}) }.eval::<i32>()?, 2);
    Ok(())
}

#[test]
fn one_call_site_serves_many_values_and_interpreters() -> Result<()> {
    let adder = |n: i64| lisp! { (lambda (x) (+ x {n})) };
    let (first, second) = (Lisp::new(), stressed());
    let adders: [Procedure; 3] =
        [first.eval(adder(1))?, first.eval(adder(2))?, second.eval(adder(3))?];
    assert_eq!(adders.map(|add| add.call::<i64>((10,)).unwrap()), [11, 12, 13]);
    Ok(())
}

#[test]
fn a_call_site_sees_a_redefined_macro() -> Result<()> {
    let lisp = Lisp::new();
    for version in [1, 2] {
        lisp.run(format!("(define-syntax version (syntax-rules () ((_) {version})))"))?;
        assert_eq!(lisp.eval::<i32>(lisp! { (extern-syntax version) (version) })?, version);
    }
    Ok(())
}

#[test]
fn a_function_item_is_a_procedure_that_lisp_may_keep() -> Result<()> {
    fn shout(text: &str) -> String {
        text.to_uppercase()
    }
    let kept: Procedure = lisp! { {shout} }.eval()?;
    assert_eq!(kept.call::<String>(("hi",))?, "HI");
    assert_eq!(kept.to_string(), "#<procedure shout>");
    assert_eq!(lisp! { ({i64::pow} 2 10) }.eval::<i64>()?, 1024);
    Ok(())
}

#[test]
fn a_move_closure_lives_as_long_as_lisp_keeps_it() -> Result<()> {
    let (lisp, drops) = (Lisp::new(), Drops::default());
    let (token, mut total) = (drops.token(), 0);
    lisp.run(lisp! { (define tally {move |n: i64| { token.touch(); total += n; total }}) })?;
    lisp.gc();
    assert_eq!(lisp.eval::<i64>("(tally 2) (tally 3)")?, 5);
    lisp.run("(set! tally #f)")?;
    lisp.gc();
    assert_eq!(drops.count(), 1);
    Ok(())
}

#[test]
fn a_borrowing_closure_expires_with_its_evaluation() -> Result<()> {
    let mut seen = Vec::new();
    lisp! { (define note {|n: i64| seen.push(n)}) (note 1) }.run()?;
    fails(lisp! { (note 2) }.run(), ErrorKind::Raised, "after the evaluation");
    assert_eq!(seen, [1]);
    Ok(())
}

#[test]
fn a_borrowing_closure_expires_after_an_error_or_a_panic() {
    let local = String::from("local");
    assert!(lisp! { (define peek {|| local.len()}) (error "stop") }.run().is_err());
    fails(lisp! { (peek) }.run(), ErrorKind::Raised, "after the evaluation");

    let snippet = lisp! { (define peek {|| local.len()}) ({|| -> i64 { panic!("stop") }}) };
    assert!(catch_unwind(AssertUnwindSafe(|| snippet.run())).is_err());
    fails(lisp! { (peek) }.run(), ErrorKind::Raised, "after the evaluation");
}

#[test]
fn a_forgotten_snippet_has_lent_nothing() -> Result<()> {
    let lisp = Lisp::new();
    let mut count = 0;
    forget(lisp! { (define bump {|| count += 1}) });
    fails(lisp.run("(bump)"), ErrorKind::Unbound, "bump");
    assert_eq!(count, 0);
    Ok(())
}

#[test]
fn a_snippet_inside_a_callback_runs_on_the_calling_interpreter() -> Result<()> {
    let lisp = Lisp::new();
    lisp.define("home", "here")?;
    lisp.define_fn("ask", || lisp! { (extern home) home }.eval::<String>())?;
    assert_eq!(lisp.eval::<String>("(ask)")?, "here");
    fails(lisp! { (extern home) home }.run(), ErrorKind::Unbound, "home");
    Ok(())
}

#[test]
fn a_named_closure_is_lent_by_reference() -> Result<()> {
    let mut total = 0;
    let mut add = |n: i32| total += n;
    let prefix = String::from("n");
    let label = move |thunk: Procedure| thunk.call::<String>(()).map(|text| prefix.clone() + &text);
    let snippet = lisp! {
        (for-each {&mut add} ~(1 2))
        (let ((label {&label})) (label (lambda () (label string))))
    };
    assert_eq!((snippet.eval::<String>()?.as_str(), total), ("nn", 3));
    Ok(())
}
