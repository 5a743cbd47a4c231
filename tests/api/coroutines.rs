//! A host that switches stacks, so that its evaluations need not nest.

use crate::support::{fails, forget, stressed};
use corosensei::stack::DefaultStack;
use corosensei::{Coroutine, CoroutineResult, Yielder};
use inline_lisp::{ErrorKind, Lisp, Procedure, Result, Value, lisp, lisp_methods};

type Task<T> = Coroutine<(), (), T>;

/// Runs `body` on a small stack, up to where it first suspends.
fn started<T: 'static>(body: impl FnOnce(&Yielder<(), ()>) -> T + 'static) -> Task<T> {
    let stack = DefaultStack::new(64 << 10).unwrap();
    let mut task = Coroutine::with_stack(stack, |yielder, ()| body(yielder));
    assert!(matches!(task.resume(()), CoroutineResult::Yield(())));
    task
}

fn finished<T>(mut task: Task<T>) -> T {
    task.resume(()).as_return().unwrap()
}

/// Suspends inside a hole's closure, with data in a frame.
fn waiting(lisp: &Lisp, n: i32) -> Task<Result<Vec<i32>>> {
    let lisp = lisp.clone();
    started(move |yielder| {
        lisp.eval(lisp! { (let ((kept (list {n} {n}))) ({|| yielder.suspend(())}) (gc) kept) })
    })
}

#[test]
fn interpreters_of_their_own_may_finish_in_any_order() {
    let named = |name: &'static str| {
        started(move |yielder| {
            let lisp = Lisp::new();
            lisp.define("name", name)?;
            let whose = || Lisp::current().get::<String>("name");
            lisp.eval::<String>(lisp! { ({|| yielder.suspend(())}) ({whose}) })
        })
    };
    let (first, second) = (named("first"), named("second"));
    fails(Lisp::current().get::<String>("name"), ErrorKind::Unbound, "name");
    assert_eq!(finished(first).unwrap(), "first");
    assert_eq!(finished(second).unwrap(), "second");
    assert_eq!(lisp! { (+ 1 2) }.eval::<i32>().unwrap(), 3);
}

#[test]
fn a_shared_interpreter_serves_those_that_nest() {
    let lisp = stressed();
    let (first, second) = (waiting(&lisp, 1), waiting(&lisp, 2));
    assert_eq!(lisp.eval::<i32>("(gc) (+ 1 2)").unwrap(), 3);
    assert_eq!(finished(second).unwrap(), [2, 2]);
    assert_eq!(finished(first).unwrap(), [1, 1]);
}

#[test]
fn an_overtaken_evaluation_fails_and_the_others_go_on() {
    let lisp = Lisp::builder().fuel(10_000).build();
    let [first, second, third, fourth] = [1, 2, 3, 4].map(|n| waiting(&lisp, n));
    fails(finished(second), ErrorKind::Continuation, "suspended");
    drop(third);
    assert_eq!(finished(fourth).unwrap(), [4, 4]);
    assert_eq!(finished(first).unwrap(), [1, 1]);
    // Each has fresh fuel, so none of the others is still open.
    for _ in 0..10 {
        lisp.run("(do ((i 0 (+ i 1))) ((= i 5000)))").unwrap();
    }
}

#[test]
fn the_first_to_begin_may_be_the_first_to_end() {
    let lisp = stressed();
    let (first, second) = (waiting(&lisp, 1), waiting(&lisp, 2));
    fails(finished(first), ErrorKind::Continuation, "suspended");
    assert_eq!(finished(second).unwrap(), [2, 2]);
    assert_eq!(lisp.eval::<i32>("(+ 1 2)").unwrap(), 3);
}

#[test]
fn a_forgotten_coroutine_leaves_nothing_dangling() {
    let lisp = stressed();
    forget(waiting(&lisp, 1));
    assert_eq!(lisp.eval::<Vec<i32>>("(gc) (list 1 2)").unwrap(), [1, 2]);
    drop(lisp);
    assert_eq!(lisp! { (+ 1 2) }.eval::<i32>().unwrap(), 3);
}

#[test]
fn parameters_do_not_pass_from_one_coroutine_to_another() {
    let lisp = Lisp::new();
    lisp.run("(define user (make-parameter 'nobody))").unwrap();
    let (one, other) = (lisp.clone(), lisp.clone());
    let first = started(move |yielder| {
        one.eval::<Value>(lisp! { (extern user) (parameterize ((user ~admin)) ({|| yielder.suspend(())}) (user)) })
    });
    assert_eq!(lisp.eval::<Value>("(user)").unwrap().to_string(), "nobody");
    let second = Coroutine::new(move |_: &Yielder<(), ()>, ()| other.eval::<Value>("(user)"));
    fails(finished(second), ErrorKind::Continuation, "parameterize");
    assert_eq!(finished(first).unwrap().to_string(), "admin");
}

#[test]
fn a_coroutine_that_waits_inside_eval_keeps_no_other_out() {
    let lisp = Lisp::new();
    let first = started({
        let lisp = lisp.clone();
        move |yielder| {
            lisp.eval::<i32>(lisp! {
                (define wait {|| yielder.suspend(())})
                (+ 1 (eval ~(begin (wait) 1) (interaction-environment)))
            })
        }
    });
    assert_eq!(finished(waiting(&lisp, 2)).unwrap(), [2, 2]);
    assert_eq!(finished(first).unwrap(), 2);
}

#[test]
fn a_callback_may_run_lisp_on_a_stack_of_its_own() {
    let lisp = Lisp::new();
    let elsewhere = |thunk: Procedure| {
        let stack = DefaultStack::new(64 << 10).unwrap();
        corosensei::on_stack(stack, || Lisp::current().call::<i32>("apply", (thunk, [0; 0])))
    };
    lisp.define_fn("elsewhere", elsewhere).unwrap();
    let source = "(define p (make-parameter 1)) (parameterize ((p 2)) (elsewhere (lambda () (p))))";
    assert_eq!(lisp.eval::<i32>(source).unwrap(), 2);
}

struct Counter(i32);

#[lisp_methods]
impl Counter {
    fn count(&self) -> i32 {
        self.0
    }
}

#[test]
fn a_loan_cannot_be_used_where_it_might_outlast_its_lender() {
    let lisp = Lisp::new();
    let lender = lisp.clone();
    let task = started(move |yielder| {
        let counter = Counter(7);
        lender.eval::<i32>(lisp! {
            (define closure {|| counter.0})
            (define object {&counter})
            ({|| yielder.suspend(())})
            (+ (closure) (send object ~count))
        })
    });
    fails(lisp.run("(closure)"), ErrorKind::Raised, "coroutine");
    let object: Value = lisp.get("object").unwrap();
    fails(object.with_ref(Counter::count), ErrorKind::Conversion, "coroutine");
    assert_eq!(finished(task).unwrap(), 14);
}
