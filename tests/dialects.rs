//! What a host can do with `xs` and `csx`, and between dialects.

use inline_lisp::__private::BuilderTooling;
use inline_lisp::{
    Dialect, Error, ErrorKind, Lisp, Procedure, Result, Value, ValueKind, lisp, lisp_text, sexp,
};
use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

fn interpreter(dialect: Dialect) -> Lisp {
    Lisp::builder().dialect(dialect).build()
}

#[track_caller]
fn printed(lisp: &Lisp, source: impl inline_lisp::Source) -> String {
    lisp.eval::<Value>(source).unwrap().to_string()
}

#[derive(Clone, Default)]
struct Captured(Rc<RefCell<Vec<u8>>>);

impl Write for Captured {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn xs_uses_the_streams_of_the_host() -> Result<()> {
    let (output, errors) = (Captured::default(), Captured::default());
    let builder = Lisp::builder().dialect(Dialect::Xs).stdin(&b"6 7\n"[..]);
    let lisp = builder.stdout(output.clone()).stderr(errors.clone()).build();
    assert_eq!(lisp.eval::<f64>("(eval (cons * (write (read))))")?, 42.0);
    assert!(lisp.run("(throw 'gone)").is_err());
    assert_eq!(*output.0.borrow(), b"(6 7)");
    assert!(errors.0.borrow().starts_with(b"FATAL: gone\n  in `throw`"));
    Ok(())
}

#[test]
fn an_xs_library_keeps_its_state_and_its_places() -> Result<()> {
    let directory = tempfile::tempdir()?;
    let path = directory.path().join("library");
    std::fs::write(&path, "(define sum 0)\n(define add (lambda (n) (set! sum (+ sum n))))")?;
    let lisp = interpreter(Dialect::Xs);
    lisp.load(&path)?;
    assert_eq!(lisp.call::<f64>("add", (1.5,))?, 1.5);
    assert_eq!(lisp.call::<i64>("add", (2.5,))?, 4);
    assert_eq!(lisp.get::<i64>("sum")?, 4);
    lisp.gc();
    let error = lisp.call::<()>("add", ("x",)).unwrap_err();
    assert_eq!(error.location().map(|place| (place.line(), place.column())), Some((2, 35)));
    Ok(())
}

#[test]
fn xs_takes_arguments_as_data_and_its_results_can_be_inspected() -> Result<()> {
    let lisp = interpreter(Dialect::Xs);
    lisp.run("(define all (lambda xs xs))")?;
    let result: Value = lisp.call("all", (1, 2.5, "a b", ("car", vec![3]), false))?;
    assert_eq!(result.to_string(), "(1 2.5 a b (car (3)) nil)");
    let items: Vec<Value> = result.get()?;
    let kinds: Vec<_> = items.iter().map(Value::kind).collect();
    use ValueKind::{Float, Integer, Nil, Pair, Symbol};
    assert_eq!(kinds, [Integer, Float, Symbol, Pair, Nil]);
    assert_eq!(items[2].get::<String>()?, "a b");
    assert_eq!(
        lisp.eval::<(bool, bool, Option<i64>)>("(all (< 1 2) nil nil)")?,
        (true, false, None)
    );
    let dotted = lisp.call::<Value>("all", (lisp.cons(1, 2)?,));
    assert_eq!(dotted.unwrap_err().kind(), ErrorKind::Conversion);
    Ok(())
}

#[test]
fn xs_tells_kinds_of_failure_apart() {
    let lisp = interpreter(Dialect::Xs);
    assert_eq!(lisp.run("(a").unwrap_err().kind(), ErrorKind::Read);
    assert_eq!(lisp.load("no such file").unwrap_err().kind(), ErrorKind::Io);
    let error = lisp.run("(throw '|disk full| 1)").unwrap_err();
    assert_eq!((error.kind(), error.message()), (ErrorKind::Raised, "disk full"));
    assert_eq!(printed(&lisp, "(+ 1 1)"), "2");
}

#[test]
fn xs_catches_the_error_of_a_rust_function() -> Result<()> {
    let lisp = interpreter(Dialect::Xs);
    lisp.define_fn("shout", |text: String| match text.is_empty() {
        true => Err(Error::other("silence")),
        false => Ok(text.to_uppercase()),
    })?;
    assert_eq!(
        printed(&lisp, "(+ (shout 'a) (catch (shout '||) (sil error_description)))"),
        "Asilence"
    );
    let error = lisp.run("(catch\n (shout '||) (other 1))").unwrap_err();
    assert_eq!((error.message(), error.location().map(|it| it.line())), ("silence", Some(2)));
    Ok(())
}

#[test]
fn csx_evaluates_forms_built_by_hand() -> Result<()> {
    let lisp = interpreter(Dialect::Csx);
    let name = |text| lisp.symbol(text);
    let parameters = lisp.dotted_list([name("a")], name("b"))?;
    let body = lisp.list([name("cons"), name("b"), name("a")])?;
    let function = lisp.list([name("lambda"), parameters, body])?;
    lisp.run(lisp.list([name("define"), name("f"), function])?)?;
    let result: Value = lisp.eval(lisp.list([name("f"), lisp.value("é")?, lisp.value(2)?])?)?;
    lisp.gc();
    assert_eq!((result.car()?.get()?, result.cdr()?.get()?), (vec![2], "é".to_string()));
    assert_eq!(printed(&lisp, "f"), "#<lambda>");
    assert_eq!(lisp.call::<Value>("type", (lisp.get::<Value>("f")?,))?.symbol_name()?, "lambda");
    assert_eq!(lisp.call::<i32>("len", ("é",))?, 2);
    assert_eq!(lisp.define("big", 1_i64 << 40).unwrap_err().kind(), ErrorKind::Conversion);
    assert_eq!(lisp.run("(exit)").unwrap_err().exit_code(), Some(0));
    Ok(())
}

#[test]
fn a_csx_context_stays_live_in_the_host() -> Result<()> {
    let lisp = interpreter(Dialect::Csx);
    let context: Value = lisp.eval("(define a 1) (context)")?;
    context.car()?.car()?.set_car(lisp.symbol("b"))?;
    lisp.define("same", &context)?;
    assert_eq!(printed(&lisp, "(cons (defined? 'a) (cons b (eqv? same (context))))"), "(() 1 . 1)");
    Ok(())
}

#[test]
fn rust_defines_special_forms_and_macros() -> Result<()> {
    for dialect in [Dialect::Xs, Dialect::Csx] {
        let lisp = interpreter(dialect);
        lisp.define_form("sum-last", |operands| {
            let last = operands.forms().last().ok_or_else(|| Error::other("no operands"))?;
            operands.forms().iter().map(|_| operands.eval::<i64>(last)).sum::<Result<i64>>()
        })?;
        lisp.define_macro("second", |_: Value, form: Value| form)?;
        let source = "((lambda (x) (sum-last (car 0) (sum-last y z (second y x)))) 7)";
        assert_eq!(lisp.eval::<i64>(source)?, 42);
        assert_eq!(lisp.run("(sum-last)").unwrap_err().message(), "no operands");
        if dialect == Dialect::Csx {
            assert_eq!(
                printed(&lisp, "(cons (defined? 'second) (type sum-last))"),
                "(1 . embedded_form)"
            );
        }
    }
    assert!(Lisp::new().define_form("f", |_| Ok(1)).is_err());
    Ok(())
}

#[test]
fn snippets_take_holes_and_closures() -> Result<()> {
    let (words, mut calls) = (vec!["car", "b"], 0);
    let joined: String = lisp! {
        #!xs
        (+ (car {&words}) {..&words} "!" (number->symbol ({|n: f64| { calls += 1; n / 2.0 }} 3)))
    }
    .eval()?;
    assert_eq!((&*joined, calls), ("carcarb!1.5", 1));
    assert_eq!(
        lisp! { #!csx (cons (len "abc") ~(x . {1 + 1})) }.eval::<Value>()?.to_string(),
        "(3 x . 2)"
    );
    let n = 4;
    assert_eq!(lisp_text!("#!csx (if () 1 (neg {n}))").eval::<i64>()?, -4);
    assert_eq!(Dialect::Xs.print(&sexp! { #!xs (1/2 () {n}) }.eval()?)?, "(0.5 nil 4)");
    let (error, line) = (lisp! { #!csx (car 1) }.run().unwrap_err(), line!());
    assert_eq!(error.location().map(|place| (place.file(), place.line())), Some((file!(), line)));
    Ok(())
}

#[test]
fn procedures_pass_between_dialects_and_top_levels_do_not() -> Result<()> {
    let lisp = Lisp::builder().stress_collector().build();
    let double: Procedure = lisp.eval("#!xs (define n 2) (lambda (x) (* x n))")?;
    let composed: Procedure = lisp.eval(lisp! { #!csx (lambda (x) (+ 1 ({double} x))) })?;
    assert_eq!(lisp.eval::<Vec<i64>>(lisp! { (map {&composed} ~(1 2)) })?, [3, 5]);
    let square: Procedure = lisp.eval("square")?;
    assert_eq!(lisp.eval::<i64>(lisp! { #!xs ({square} ({composed} n)) })?, 25);
    let listed: Vec<Procedure> = lisp.eval("#!csx (cons neg ())")?;
    assert_eq!(listed[0].call::<i64>((3,))?, -3);
    for source in ["n", "#!csx n", "%xs-run"] {
        assert_eq!(lisp.run(source).unwrap_err().kind(), ErrorKind::Unbound);
    }
    Ok(())
}

#[test]
fn limits_hold_and_the_interpreter_goes_on() {
    for dialect in [Dialect::Xs, Dialect::Csx] {
        let lisp = Lisp::builder().dialect(dialect).fuel(5000).build();
        let error = lisp.run("(define f (lambda () (f)))\n(f)").unwrap_err();
        assert_eq!(
            (error.kind(), error.location().map(|it| it.line())),
            (ErrorKind::OutOfFuel, Some(1))
        );
        assert_eq!(printed(&lisp, "(+ 1 2)"), "3");
        let lisp = Lisp::builder().dialect(dialect).memory_limit(1 << 20).build();
        let error = lisp.run("(define f (lambda (l) (f (cons l l)))) (f ())").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfMemory);
        assert_eq!(printed(&lisp, "(+ 1 2)"), "3");
    }
}

#[test]
fn deep_data_reads_and_prints() {
    let nested = format!("{}1{}", "(".repeat(50_000), ")".repeat(50_000));
    for dialect in [Dialect::Xs, Dialect::Csx] {
        assert_eq!(printed(&interpreter(dialect), format!("'{nested}")), nested);
    }
}

#[test]
fn evaluating_text_again_and_again_leaves_the_heap_flat() -> Result<()> {
    for dialect in [Dialect::Xs, Dialect::Csx] {
        // Native code would count too, from whenever the evaluator gets hot.
        let lisp = Lisp::builder().dialect(dialect).jit(false).build();
        let bytes_after = |runs| {
            (0..runs).try_for_each(|_| lisp.run("(define f (lambda (x) (+ x 1))) (f 1)"))?;
            lisp.gc();
            Result::<_>::Ok(lisp.heap_bytes())
        };
        let early = bytes_after(10)?;
        assert!(early < 100 << 10 && bytes_after(500)? <= early + 1024, "{early}");
    }
    Ok(())
}

#[test]
fn a_cl_snippet_knows_the_others_of_its_file() -> inline_lisp::Result<()> {
    let lisp = inline_lisp::Lisp::new();
    lisp.run(inline_lisp::lisp! { #!cl (defun thrice (n) (* 3 n)) (defvar *base* 4) })?;
    let n = 2;
    assert_eq!(lisp.eval::<i64>(inline_lisp::lisp! { #!cl (thrice (+ *base* {n})) })?, 18);
    Ok(())
}

#[test]
#[expect(deprecated, reason = "the warning that the check did not finish")]
fn cl_past_the_budget_is_a_warning() {
    let size = lisp! { #!cl (defmacro size () (length (make-array 9000000))) (size) };
    assert_eq!(size.eval::<i64>().unwrap(), 9_000_000);
}
