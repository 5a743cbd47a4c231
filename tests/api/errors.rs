//! What an error tells its reader, and what it leaves behind.

use crate::support::{fails, stressed};
use inline_lisp::{Error, ErrorKind, Lisp, Result, lisp};
use std::error::Error as _;

#[test]
fn an_error_can_cross_threads() {
    fn check<T: std::error::Error + Send + Sync + 'static>() {}
    check::<Error>();
}

#[test]
fn a_snippet_error_points_into_the_rust_file() {
    let line = line!() + 3;
    let error = lisp! {
        (define (second-of x)
          (+ 1 (car x)))
        (define (outer x) (list (second-of x)))
        (list (outer {5}))
    }
    .run();
    let error = fails(error, ErrorKind::Type, "car: expected a pair, got 5");
    assert!(error.to_string().contains(&format!("{}:{line}:16", file!())), "{error}");
    let names: Vec<_> = error.backtrace().iter().filter_map(|frame| frame.procedure()).collect();
    assert!(names.ends_with(&["second-of", "outer"]), "{names:?}");
}

#[test]
fn a_text_error_points_into_the_text() {
    let error = fails(Lisp::new().run("1\n  (vector-ref (vector) 0)"), ErrorKind::Type, "index 0");
    assert_eq!(error.location().unwrap().to_string(), "<string>:2:3");
}

#[test]
fn each_failure_has_its_kind_and_the_interpreter_works_on() -> Result<()> {
    let lisp = Lisp::new();
    lisp.run("(define kept 1)")?;
    let failures = [
        ("(1 2", ErrorKind::Read),
        ("(if)", ErrorKind::Syntax),
        ("nowhere", ErrorKind::Unbound),
        ("(+ 'a 1)", ErrorKind::Type),
        ("((lambda (x) x))", ErrorKind::Arity),
        ("(raise 'up)", ErrorKind::Raised),
        ("'not-a-number", ErrorKind::Conversion),
        (r#"(open-input-file "no/such/file")"#, ErrorKind::Io),
        ("(exit 3)", ErrorKind::Exit),
    ];
    for (source, kind) in failures {
        fails(lisp.eval::<i32>(source), kind, "");
        assert_eq!(lisp.get::<i32>("kept")?, 1);
    }
    Ok(())
}

#[test]
fn a_rust_error_can_be_caught_in_lisp() -> Result<()> {
    let lisp = stressed();
    lisp.define_fn("parse", |text: &str| text.parse::<i32>())?;
    let message: String = lisp.eval(r#"(guard (e (#t (error-object-message e))) (parse "x"))"#)?;
    assert_eq!(message, "invalid digit found in string");
    Ok(())
}

#[test]
fn an_uncaught_rust_error_comes_back_as_the_source() -> Result<()> {
    let lisp = Lisp::new();
    lisp.define_fn("parse", |text: &str| text.parse::<i32>())?;
    lisp.define_fn("through", || Lisp::current().run(r#"(parse "x")"#))?;
    for source in [r#"(parse "x")"#, r#"(guard (e (#f 0)) (parse "x"))"#, "(through)"] {
        let error = fails(lisp.run(source), ErrorKind::Raised, "invalid digit");
        assert!(error.source().unwrap().is::<std::num::ParseIntError>());
        assert!(error.location().is_some());
    }
    Ok(())
}

#[test]
fn a_raised_object_can_be_had_in_rust() -> Result<()> {
    let lisp = stressed();
    let error = fails(lisp.run("(raise (list 'code 42))"), ErrorKind::Raised, "(code 42)");
    lisp.gc();
    assert_eq!(lisp.raised_object(&error).unwrap().to_string(), "(code 42)");
    assert!(Lisp::new().raised_object(&error).is_none());
    Ok(())
}

#[test]
fn a_raised_object_keeps_its_identity_through_rust() -> Result<()> {
    let caught = lisp! {
        (let ((ball (list 1)))
          (guard (e (#t (eq? e ball)))
            ({|thunk: inline_lisp::Procedure| thunk.call::<()>(())} (lambda () (raise ball)))))
    };
    assert!(stressed().eval::<bool>(caught)?);
    Ok(())
}

#[test]
fn a_backtrace_says_where_it_is_cut() -> Result<()> {
    let lisp = Lisp::new();
    lisp.run("(define (ping n) (if (= n 0) (car n) (+ 1 (pong n))))")?;
    lisp.run("(define (pong n) (+ 1 (ping (- n 1))))")?;
    let text = |program: &str| fails(lisp.run(program), ErrorKind::Type, "car").to_string();
    assert!(text("(ping 100)").ends_with("(earlier calls are not shown)"));
    assert!(text("(guard (e (#f 0)) (ping 100))").ends_with("(earlier calls are not shown)"));
    assert!(!text("(ping 10)").contains("not shown"));
    Ok(())
}

#[test]
fn the_body_of_a_macro_is_named_after_it_in_a_backtrace() {
    let program = "(guard (e (#f 0)) (list (parameterize () (list (force (delay (car 0)))))))";
    let error = fails(Lisp::new().run(program), ErrorKind::Type, "car");
    let names: Vec<_> = error.backtrace().iter().filter_map(|frame| frame.procedure()).collect();
    assert_eq!(names, ["delay", "force", "parameterize", "guard"]);
}

#[test]
fn a_result_that_does_not_convert_names_its_procedure() -> Result<()> {
    let lisp = Lisp::new();
    lisp.run("(define (half n) (/ n 2))")?;
    let result = lisp.call::<i64>("half", (1,));
    fails(result, ErrorKind::Conversion, "got 1/2, in the result of #<procedure half>");
    Ok(())
}

#[test]
fn a_misspelt_name_gets_the_same_help_in_a_call_from_rust() -> Result<()> {
    let lisp = Lisp::new();
    lisp.run("(define (size xs) (lenght xs))")?;
    let error = fails(lisp.call::<i64>("size", ([1],)), ErrorKind::Unbound, "lenght");
    assert_eq!(error.help(), Some("did you mean `length`?"));
    Ok(())
}

#[test]
fn a_handler_that_returns_gets_no_help_meant_for_the_first_error() {
    let source = "(with-exception-handler (lambda (e) 1) (lambda () (lenght 1)))";
    let error = Lisp::new().run(source).unwrap_err();
    assert!(error.message().starts_with("a handler returned"), "{error}");
    assert_eq!(error.help(), None);
}
