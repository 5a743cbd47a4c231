//! Rust calls Lisp, which calls Rust, and so on.

use crate::support::{Drops, fails, on_small_stack, stressed};
use inline_lisp::{ErrorKind, Lisp, Procedure, Reentrant, Result, Value, lisp};
use std::cell::Cell;
use std::rc::Rc;

fn count_down(n: u32) -> Result<u32> {
    lisp! { (if (= {n} 0) 0 (+ 1 ({count_down} (- {n} 1)))) }.eval()
}

#[test]
fn rust_and_lisp_recurse_through_each_other() {
    on_small_stack(|| assert_eq!(count_down(1000).unwrap(), 1000));
}

#[test]
fn endless_mutual_recursion_is_an_error() {
    on_small_stack(|| {
        fails(count_down(u32::MAX), ErrorKind::StackOverflow, "");
        assert_eq!(count_down(3).unwrap(), 3);
    });
}

#[test]
fn a_function_item_can_be_reentered() -> Result<()> {
    fn factorial(n: u64) -> Result<u64> {
        if n == 0 { Ok(1) } else { Ok(n * Lisp::current().call::<u64>("factorial", (n - 1,))?) }
    }
    let lisp = stressed();
    lisp.define_fn("factorial", factorial)?;
    assert_eq!(lisp.eval::<u64>("(factorial 10)")?, 3_628_800);
    Ok(())
}

#[test]
fn a_closure_that_only_reads_its_borrows_can_be_reentered() -> Result<()> {
    let calls = Cell::new(0);
    lisp! {
        (define visit {|thunk: Procedure| { calls.set(calls.get() + 1); thunk.call::<()>(()) }})
        (visit (lambda () (visit (lambda () #t))))
    }
    .run()?;
    assert_eq!(calls.get(), 2);
    Ok(())
}

#[test]
fn a_closure_that_changes_itself_cannot_be_reentered() -> Result<()> {
    let lisp = Lisp::new();
    let mut calls = 0;
    lisp.define_fn("visit", move |thunk: Procedure| {
        calls += 1;
        thunk.call::<()>(()).map(|()| calls)
    })?;
    let error = fails(lisp.run("(visit (lambda () (visit list)))"), ErrorKind::Raised, "re-enter");
    assert!(error.help().unwrap().contains("`FnMut`"));
    assert_eq!(lisp.eval::<i32>("(visit list)")?, 2);
    Ok(())
}

/// An `Fn` closure that is not `Copy`, and changes a cell that is part of it.
fn counting_visitor() -> impl Fn(Procedure) -> Result<String> {
    let (calls, label) = (Cell::new(0), String::from("calls"));
    move |thunk| {
        calls.set(calls.get() + 1);
        thunk.call::<()>(())?;
        Ok(format!("{} {label}", calls.get()))
    }
}

#[test]
fn a_closure_that_only_reads_what_it_owns_can_be_reentered() -> Result<()> {
    let lisp = stressed();
    lisp.define_fn("visit", counting_visitor())?;
    assert_eq!(lisp.eval::<String>("(visit (lambda () (visit list)))")?, "2 calls");

    let twice: Procedure = lisp.eval("(lambda (visit) (visit (lambda () (visit list))))")?;
    let (calls, lent) = (Rc::new(Cell::new(0)), counting_visitor());
    let count: i32 = lisp.eval(lisp! {
        ({&twice} {move |thunk: Procedure| {
            calls.set(calls.get() + 1);
            thunk.call::<()>(()).map(|()| calls.get())
        }})
    })?;
    assert_eq!(count, 2);
    assert_eq!(lisp.eval::<String>(lisp! { ({&twice} {&lent}) })?, "2 calls");
    Ok(())
}

#[test]
fn a_boxed_closure_cannot_be_reentered() -> Result<()> {
    let lisp = Lisp::new();
    lisp.define_fn("visit", Box::new(counting_visitor()))?;
    fails(lisp.run("(visit (lambda () (visit list)))"), ErrorKind::Raised, "re-enter");
    Ok(())
}

#[test]
fn any_fn_can_be_reentered_once_it_is_wrapped() -> Result<()> {
    let lisp = stressed();
    let boxed: Box<dyn Fn(Procedure) -> Result<String>> = Box::new(counting_visitor());
    lisp.define_fn("visit", Reentrant(boxed))?;
    assert_eq!(lisp.eval::<String>("(visit (lambda () (visit list)))")?, "2 calls");
    fn first(text: &str, _: Option<i32>) -> &str {
        &text[..1]
    }
    assert_eq!(lisp.eval::<String>(lisp! { ({Reentrant(first)} "ab") })?, "a");
    fails(lisp.procedure(Reentrant(first)).call::<()>(()), ErrorKind::Arity, "first");
    Ok(())
}

#[test]
fn a_closure_in_a_hole_is_reentered_unless_it_changes_what_it_has_captured() -> Result<()> {
    let lisp = stressed();
    let twice: Procedure = lisp.eval("(lambda (visit) (visit (lambda () (visit list))))")?;
    let mut calls = 0;
    let changing = lisp! { ({&twice} {|thunk: Procedure| { calls += 1; thunk.call::<()>(()) }}) };
    fails(lisp.run(changing), ErrorKind::Raised, "re-enter");
    assert_eq!(calls, 1);
    let boxed = Box::new(counting_visitor());
    let reading = lisp! { ({&twice} {move |thunk: Procedure| boxed(thunk)}) };
    assert_eq!(lisp.eval::<String>(reading)?, "2 calls");
    Ok(())
}

#[test]
fn a_closure_in_a_hole_may_have_any_parameters() -> Result<()> {
    use std::collections::BTreeMap;
    let found: (i32, usize, i32, i32, usize) = lisp! {
        (list ({|(a, b): (i32, i32), mut c: i32,| { c += a; b * c }} ~(1 2) 3)
              ({|map: BTreeMap<i32, Vec<i32>>, text: &str| map.len() + text.len()} ~((1 2)) "ab")
              ({|inline_lisp::Rest::<i32>(all): inline_lisp::Rest<_>| all[1]} 4 5)
              ({|untyped| i32::abs(untyped) + 1} -5)
              ({|#[cfg(false)] gone: i32, _: ()| -> usize { 7 }} 0))
    }
    .eval()?;
    assert_eq!(found, (8, 3, 5, 6, 7));
    Ok(())
}

#[test]
fn a_continuation_escapes_through_rust_and_cannot_go_back() -> Result<()> {
    let (lisp, drops) = (stressed(), Rc::new(Drops::default()));
    let source = Rc::clone(&drops);
    lisp.define_fn("through", move |thunk: Procedure| {
        let _token = source.token();
        thunk.call::<Value>(())
    })?;
    assert_eq!(lisp.eval::<i32>("(call/cc (lambda (k) (through (lambda () (k 7))) 0))")?, 7);
    assert_eq!(drops.count(), 1);
    let result = lisp.run("(let ((k (through (lambda () (call/cc values))))) (k 1))");
    fails(result, ErrorKind::Continuation, "");
    Ok(())
}

#[test]
fn a_function_that_drops_its_own_last_reference_finishes() -> Result<()> {
    let (lisp, text) = (stressed(), String::from("still here"));
    lisp.define_fn("once", move || {
        Lisp::current().run("(set! once #f) (gc)").map(|()| text.clone())
    })?;
    assert_eq!(lisp.eval::<String>("(once)")?, "still here");
    Ok(())
}

#[test]
fn two_interpreters_call_each_other() -> Result<()> {
    let (outer, inner) = (Lisp::new(), Lisp::new());
    outer.define("name", "outer")?;
    inner.define("name", "inner")?;
    inner.define_fn("whose", || Lisp::current().get::<String>("name"))?;
    outer.define_fn("both", move || -> Result<(String, String)> {
        Ok((inner.eval("(whose)")?, Lisp::current().get("name")?))
    })?;
    assert_eq!(outer.eval::<[String; 2]>("(both)")?, ["inner", "outer"]);
    Ok(())
}

struct RunsLispWhenDropped(Rc<Cell<i32>>);

impl Drop for RunsLispWhenDropped {
    fn drop(&mut self) {
        self.0.set(lisp! { (gc) (length (list 1 2 3)) }.eval().unwrap());
    }
}

#[test]
fn a_destructor_may_run_lisp() -> Result<()> {
    let (lisp, result) = (Lisp::new(), Rc::new(Cell::new(0)));
    let define = || {
        let guard = RunsLispWhenDropped(Rc::clone(&result));
        lisp.define_fn("holder", move || guard.0.get())
    };
    define()?;
    lisp.run("(set! holder #f) (gc)")?;
    lisp.gc();
    assert_eq!(result.replace(0), 3);
    define()?;
    drop(lisp);
    assert_eq!(result.get(), 3);
    Ok(())
}
