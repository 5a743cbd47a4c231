//! `Value` and `Procedure`.

use crate::support::{Drops, fails, stressed};
use inline_lisp::{ErrorKind, Lisp, Procedure, Result, Value, lisp};

#[test]
fn a_handle_keeps_its_object_through_collections() -> Result<()> {
    let lisp = stressed();
    let value: Value = lisp.eval(r#"(list "a" #\b (vector 1.5))"#)?;
    let copy = value.clone();
    drop(value);
    lisp.run("(make-list 100 0)")?;
    lisp.gc();
    assert_eq!(format!("{copy} {copy:#}"), r#"("a" #\b #(1.5)) (a b #(1.5))"#);
    assert_eq!(lisp.call::<Value>("values", (&copy,))?, copy);
    Ok(())
}

#[test]
fn dropping_the_last_handle_frees_the_object() -> Result<()> {
    let lisp = Lisp::new();
    let big: Value = lisp.eval("(make-vector 100000 0)")?;
    lisp.gc();
    let held = lisp.heap_bytes();
    drop(big);
    lisp.gc();
    assert!(lisp.heap_bytes() + 800_000 <= held);
    Ok(())
}

#[test]
fn a_handle_is_refused_by_another_interpreter() -> Result<()> {
    let (home, away) = (Lisp::new(), Lisp::new());
    for source in ["'(1 2)", "5", "car"] {
        let value: Value = home.eval(source)?;
        let results = [
            away.define("x", &value),
            away.call("list", (vec![&value],)),
            away.run(lisp! { (list {&value}) }),
            away.run(&value),
            away.cons(1, 2)?.set_car(&value),
            away.procedure(move || value.clone()).call(()),
        ];
        for result in results {
            fails(result, ErrorKind::Conversion, "another interpreter");
        }
    }
    Ok(())
}

#[test]
fn a_handle_that_outlives_its_interpreter_is_safe() -> Result<()> {
    let (lisp, drops) = (Lisp::new(), Drops::default());
    let token = drops.token();
    let procedure: Procedure = lisp.procedure(move || token.touch());
    let (list, number): (Value, Value) = lisp.eval("'((1 2) 3)")?;
    drop(lisp);
    assert_eq!(drops.count(), 1);
    fails(procedure.call::<()>(()), ErrorKind::Conversion, "dropped");
    fails(list.clone().get::<Vec<i32>>(), ErrorKind::Conversion, "dropped");
    fails(Lisp::new().define("x", &list), ErrorKind::Conversion, "dropped");
    assert!(list.to_string().contains("dropped"));
    assert_eq!(number.get::<i32>()?, 3);
    Ok(())
}
