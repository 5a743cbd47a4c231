//! Each of these compiles only if the checker finds the definitions in another snippet.

use inline_lisp::{Lisp, Result, lisp, lisp as scheme, lisp_text};

#[test]
fn a_snippet_knows_the_definitions_of_its_file() -> Result<()> {
    define_everything()?;
    let total = lisp! { (+ (half 8) (third 9) (quarter 4) (twice (count-quotes)) inner) };
    assert_eq!(total.eval::<i64>()?, 4 + 3 + 1 + 6 + 5);
    Ok(())
}

fn define_everything<'a>() -> Result<()>
where
    &'a str: Copy,
{
    let _distractions = ("lisp! { (", '"', r#"\"#, b'}'); /* /* lisp! { */ ( */
    lisp! {
        (define (half n) (/ n 2)) ; or "so"
        (define (count-quotes) (length (list '"' "\"" r#"")"#))) // don't )
        (defmacro twice (form) ~(* 2 ,form))
        ({|| lisp! { (define inner {5}) }.run()})
    }
    .run()?;
    lisp_text!("(define (third n) (/ n 3))").run()?;
    scheme! { (define (quarter n) (/ n 4)) }.run()
}

#[test]
fn names_from_elsewhere_are_declared() -> Result<()> {
    let lisp = Lisp::new();
    lisp.define("width", 3)?;
    lisp.run("(defmacro ignoring (form) 1)")?;
    let area = lisp! { (extern width) (extern-syntax ignoring) (* width (ignoring (no such))) };
    assert_eq!(lisp.eval::<i64>(area)?, 3);
    Ok(())
}

inline_lisp::lisp_module! {
    mod things {
        (export define-thing unit)
        (define (unit) 1)
        (define-syntax define-thing (syntax-rules () ((_ name) (define name 10))))
    }
}

#[test]
fn another_snippet_may_define_names_by_way_of_a_module() -> Result<()> {
    lisp! {
        (use things)
        (define-thing thing)
        (define-syntax one (syntax-rules () ((_) (unit))))
    }
    .run()?;
    assert_eq!(lisp! { (+ thing (one)) }.eval::<i64>()?, 11);
    Ok(())
}
