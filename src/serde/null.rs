//! The symbol `null`, which stands both for `None` and for a variant of that name.
//!
//! Where the two could be confused, the variant is the *namesake*: a symbol that is written `null`
//! but is not interned. Elsewhere it is the plain symbol, which a script can compare.

use crate::{Lisp, Value};
use std::cell::OnceCell;

pub(super) const NULL: &str = "null";

#[derive(Default)]
struct Namesake(OnceCell<Value>);

pub(super) fn namesake(lisp: &Lisp) -> Value {
    let make = || lisp.root(lisp.heap().uninterned_symbol(NULL).word());
    lisp.cx().state::<Namesake>().0.get_or_init(make).clone()
}

pub(super) fn is_null(value: &Value) -> bool {
    value.word().as_symbol().is_some_and(|symbol| symbol.is_interned() && symbol.name() == NULL)
}

pub(super) fn is_namesake(value: &Value) -> bool {
    value.word().as_symbol().is_some_and(|symbol| !symbol.is_interned() && symbol.name() == NULL)
}
