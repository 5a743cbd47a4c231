//! Code that must compile and work: in edition 2021, across crates, and in an editor.
#![forbid(unsafe_code)]

#[rustfmt::skip]
#[path = "../../tests/tokens.rs"]
mod tokens;

#[rustfmt::skip]
#[path = "../../tests/compile_time/main.rs"]
mod compile_time;

use editor::without_positions;
use inline_lisp::{lisp, Result, Snippet};
use ui_tests::geometry;

#[test]
fn another_crate_calls_a_module() -> Result<()> {
    let radius = 2;
    assert_eq!(geometry::circle_area(radius).eval::<i64>()?, 12);
    assert_eq!(geometry::scaled!((+ {radius} 1)).eval::<i64>()?, 9);
    assert_eq!(lisp! { (use ui_tests::geometry) (scaled (circle-area 1)) }.eval::<i64>()?, 9);
    assert_eq!(ui_tests::area!((string-length "ab")).eval::<i64>()?, 12);
    Ok(())
}

#[test]
#[forbid(unused_mut, unreachable_code, unused_parens, unused_variables)]
fn closures_in_holes_raise_no_lint() -> Result<()> {
    let mut total = 0;
    lisp! { ({|n: i32| total += n} ({|| 2})) (list {|| -> ! { panic!() }} {|| panic!()}) }.run()?;
    assert_eq!(total, 2);
    Ok(())
}

#[test]
fn another_crate_calls_a_macro_written_in_lisp() {
    let local = ui_tests::factorial!(4);
    assert_eq!(ui_tests::incremented!({ local * 2 }), 49);
}

#[test]
fn tokens_without_positions_give_the_right_types_and_no_error() -> Result<()> {
    let number = 2;
    assert_eq!(without_positions!(lisp! { (+ 1 {number}) }).eval::<i64>()?, 3);

    // Nothing tells `no-such-name` from `no - such - name`, so this one refuses to run.
    let doubtful: Snippet<'_> = without_positions!(lisp! {
        (no-such-name 1.5 -2 . {number}) ; and {no_such_variable}
    });
    assert!(doubtful.run().unwrap_err().message().contains("no positions"));

    without_positions! {
        inline_lisp::lisp_module! {
            mod shapes {
                (export circle-area square? list->shape)
                (define (circle-area r) (* 3 r r))
                (define (square? w h) (= w h))
                (define (list->shape items) (car items))
            }
        }
        inline_lisp::lisp_macro! {
            (defmacro constant (name) { const #name: usize = #(string-length "abc"); })
        }
        constant!(THREE);
    }
    let _: [Snippet<'_>; THREE] =
        [shapes::circle_area(1), shapes::is_square(1, 2), shapes::list_to_shape([1])];
    let _: fn() -> [u8; 2] = || without_positions!(inline_lisp::lisp_const! { (make-list 2 0) });
    Ok(())
}
