//! Rust functions as Lisp calls them.

use crate::support::{fails, stressed, written};
use inline_lisp::{ErrorKind, Lisp, Procedure, Rest, Result, Value};
use std::panic::{AssertUnwindSafe, catch_unwind};

#[test]
fn a_function_takes_up_to_twelve_arguments() -> Result<()> {
    type N = i32;
    let lisp = Lisp::new();
    lisp.define_fn("none", || 7)?;
    lisp.define_fn(
        "twelve",
        |a: N, b: N, c: N, d: N, e: N, f: N, g: N, h: N, i: N, j: N, k: N, l: N| {
            [a, b, c, d, e, f, g, h, i, j, k, l]
        },
    )?;
    assert_eq!(lisp.call::<i32>("none", ())?, 7);
    let all: Vec<i32> = lisp.call("twelve", (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12))?;
    assert_eq!(all, (1..=12).collect::<Vec<_>>());
    fails(lisp.run("(none 1)"), ErrorKind::Arity, "none");
    Ok(())
}

#[test]
fn trailing_options_may_be_left_out() -> Result<()> {
    let lisp = Lisp::new();
    lisp.define_fn("f", |a: Option<i32>, b: i32, c: Option<&str>, d: Option<i32>| {
        format!("{a:?} {b} {c:?} {d:?}")
    })?;
    assert_eq!(lisp.eval::<String>("(f #f 2)")?, "None 2 None None");
    assert_eq!(lisp.eval::<String>(r#"(f 1 2 "c" 4)"#)?, r#"Some(1) 2 Some("c") Some(4)"#);
    fails(lisp.run("(f 1)"), ErrorKind::Arity, "f");
    Ok(())
}

#[test]
fn rest_takes_and_gives_any_number_of_arguments() -> Result<()> {
    let lisp = stressed();
    lisp.define_fn("join", |glue: &str, words: Rest<String>| words.join(glue))?;
    assert_eq!(lisp.eval::<String>(r#"(join "-")"#)?, "");
    assert_eq!(lisp.call::<String>("join", Rest(vec!["-", "a", "b", "c"]))?, "a-b-c");
    let expected = "join: expected a string, got 5, in argument 3";
    fails(lisp.run(r#"(join "-" "a" 5)"#), ErrorKind::Conversion, expected);
    Ok(())
}

#[test]
fn parameters_may_borrow_and_the_result_may_borrow_from_them() -> Result<()> {
    fn first_word(text: &str) -> Option<&str> {
        text.split_whitespace().next()
    }
    let lisp = stressed();
    lisp.define_fn("first-word", first_word)?;
    lisp.define_fn("total", |numbers: &[f64]| numbers.iter().sum::<f64>())?;
    lisp.define_fn("feed", |f: &Procedure, x: &Value| f.call::<Value>((x,)))?;
    assert_eq!(
        written(&lisp, r#"(list (feed first-word " a b") (total '(1 2.5)))"#),
        r#"("a" 3.5)"#
    );
    Ok(())
}

#[test]
fn any_common_error_type_may_be_returned() -> Result<()> {
    type AnyError = Box<dyn std::error::Error>;
    let lisp = Lisp::new();
    lisp.define_fn("literal", || Err::<i32, _>("literal"))?;
    lisp.define_fn("string", || Err::<i32, _>(String::from("string")))?;
    lisp.define_fn("io", || Err::<i32, _>(std::io::Error::other("io")))?;
    lisp.define_fn("boxed", || Err::<i32, AnyError>("boxed".into()))?;
    lisp.define_fn("ours", || -> Result<(), AnyError> { Ok(Lisp::current().run("(exit)")?) })?;
    for name in ["literal", "string", "io", "boxed"] {
        fails(lisp.call::<()>(name, ()), ErrorKind::Raised, name);
    }
    fails(lisp.run("(ours)"), ErrorKind::Exit, "");
    Ok(())
}

#[test]
fn a_bad_argument_can_be_caught() -> Result<()> {
    let lisp = Lisp::new();
    lisp.define_fn("halve", |n: u8| n / 2)?;
    assert!(lisp.eval::<bool>("(guard (e (#t (error-object? e))) (halve 300))")?);
    Ok(())
}

#[test]
fn a_panic_reaches_the_caller_and_the_interpreter_works_on() -> Result<()> {
    let lisp = Lisp::new();
    let mut calls = 0;
    lisp.define_fn("fragile", move || {
        calls += 1;
        assert!(calls > 1, "first call");
        calls
    })?;
    lisp.run("(define p (make-parameter 1))")?;
    let source =
        "(parameterize ((p 2)) (guard (e (#t 'caught)) (map (lambda (x) (fragile)) '(1))))";
    let panic = catch_unwind(AssertUnwindSafe(|| lisp.run(source))).unwrap_err();
    assert_eq!(panic.downcast_ref::<&str>(), Some(&"first call"));
    assert_eq!(written(&lisp, "(list (fragile) (p))"), "(2 1)");
    fails(lisp.run("(raise 1)"), ErrorKind::Raised, "1");
    fails(Lisp::current().run("p"), ErrorKind::Unbound, "p");
    Ok(())
}

#[test]
fn a_closure_that_only_panics_needs_no_return_type() -> Result<()> {
    let lisp = Lisp::new();
    lisp.define_fn("boom", || panic!("boom"))?;
    assert!(catch_unwind(AssertUnwindSafe(|| lisp.run("(boom)"))).is_err());
    Ok(())
}
