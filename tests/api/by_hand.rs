//! Building data and forms with no macro and no text.

use crate::support::{fails, stressed, written};
use inline_lisp::{ErrorKind, Lisp, Rest, Result, Value, ValueKind};

#[test]
fn every_kind_of_datum_can_be_built_and_told_apart() -> Result<()> {
    let lisp = stressed();
    let data = [
        (lisp.nil(), ValueKind::Nil, "()"),
        (lisp.value(true)?, ValueKind::Boolean, "#t"),
        (lisp.value(-5)?, ValueKind::Integer, "-5"),
        (lisp.value(u64::MAX)?, ValueKind::Integer, "18446744073709551615"),
        (lisp.number("2/6")?, ValueKind::Rational, "1/3"),
        (lisp.value(2.5)?, ValueKind::Float, "2.5"),
        (lisp.number("1+2i")?, ValueKind::Complex, "1+2i"),
        (lisp.value('λ')?, ValueKind::Char, r"#\λ"),
        (lisp.value("a\"b")?, ValueKind::String, r#""a\"b""#),
        (lisp.symbol("a b"), ValueKind::Symbol, "|a b|"),
        (lisp.cons(1, "x")?, ValueKind::Pair, r#"(1 . "x")"#),
        (lisp.list(1..4)?, ValueKind::Pair, "(1 2 3)"),
        (lisp.dotted_list(["a", "b"], 3)?, ValueKind::Pair, r#"("a" "b" . 3)"#),
        (lisp.vector([lisp.nil(), lisp.symbol("x")])?, ValueKind::Vector, "#(() x)"),
        (lisp.bytevector(&[0, 255])?, ValueKind::Bytevector, "#u8(0 255)"),
    ];
    for (value, kind, text) in data {
        assert_eq!((value.kind(), value.to_string().as_str()), (kind, text));
    }
    assert_eq!(lisp.hash_table([(1, 2)])?.kind(), ValueKind::HashTable);
    assert_eq!(lisp.eof().kind(), ValueKind::Eof);
    assert_eq!(lisp.value(())?.kind(), ValueKind::Unspecified);
    assert_eq!(lisp.get::<Value>("car")?.kind(), ValueKind::Procedure);
    fails(lisp.number("1x"), ErrorKind::Read, "not a number");
    Ok(())
}

#[test]
fn data_can_be_taken_apart_and_changed() -> Result<()> {
    let lisp = stressed();
    let list: Value = lisp.eval("(list 'a #f)")?;
    assert_eq!(list.car()?.symbol_name()?, "a");
    assert_eq!(list.car()?, lisp.symbol("a"));
    assert_ne!(list.car()?, lisp.uninterned_symbol("a"));
    assert!(!list.cdr()?.car()?.is_true() && list.cdr()?.cdr()?.is_nil());
    list.set_car("new")?;
    list.set_cdr(&list)?;
    assert_eq!(list.to_string(), r#"#0=("new" . #0#)"#);
    fails(lisp.nil().car(), ErrorKind::Conversion, "expected a pair, got ()");
    let entries = lisp.hash_table([("key", 2)])?.entries()?;
    assert_eq!(format!("{entries:?}"), r#"[("key", 2)]"#);
    Ok(())
}

#[test]
fn a_form_built_by_hand_can_be_evaluated() -> Result<()> {
    let lisp = stressed();
    let name = |name| lisp.symbol(name);
    let square = (name("define"), (name("square"), name("x")), (name("*"), name("x"), name("x")));
    lisp.run(lisp.value(square)?)?;
    assert_eq!(lisp.eval::<i32>(lisp.list([name("square"), lisp.value(7)?])?)?, 49);
    assert_eq!(lisp.eval::<i32>(lisp.value((lisp.procedure(|n: i32| n + 1), 1))?)?, 2);
    fails(lisp.run(lisp.list([name("if")])?), ErrorKind::Syntax, "if");
    Ok(())
}

#[test]
fn a_rust_macro_gets_its_operands_unevaluated() -> Result<()> {
    let lisp = stressed();
    // The macro must work whatever the program has done with the standard names.
    lisp.run("(define apply 0)")?;
    lisp.define_macro("source-of", |form: Value| form.to_string())?;
    lisp.define_macro("backwards", |forms: Rest<Value>| {
        let lisp = Lisp::current();
        lisp.cons(lisp.symbol("begin"), lisp.list(forms.into_iter().rev())?)
    })?;
    assert_eq!(lisp.eval::<String>("(source-of (car 5))")?, "(car 5)");
    assert_eq!(written(&lisp, "(let ((x 1)) (backwards x (set! x (* x 10)) (set! x 2)))"), "20");
    assert!(lisp.run("(source-of)").unwrap_err().to_string().contains("source-of"));
    Ok(())
}
