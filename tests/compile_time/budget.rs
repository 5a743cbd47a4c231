//! A `cl` snippet that cannot be checked within the budget still compiles.

use inline_lisp::lisp;

#[test]
#[expect(deprecated, reason = "the warning that the check did not finish")]
fn cl_past_the_budget_is_a_warning() {
    let size = lisp! { #!cl (defmacro size () (length (make-array 9000000))) (size) };
    assert_eq!(size.eval::<i64>().unwrap(), 9_000_000);
}
