//! Values that C makes, for a callback to return or for a definition.

use crate::boundary::{answer, required, text};
use crate::error::Outcome;
use crate::interpreter::{LispInterpreter, lisp_of};
use crate::value::LispValue;
use std::ffi::c_char;

/// An exact integer.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_integer(interpreter: Option<&LispInterpreter>, n: i64) -> Box<LispValue> {
    answer(|| Ok(lisp_of(interpreter)?.value(n)?))
}

/// An inexact number.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_number(interpreter: Option<&LispInterpreter>, x: f64) -> Box<LispValue> {
    answer(|| Ok(lisp_of(interpreter)?.value(x)?))
}

/// True or false. A dialect that has no booleans receives what its predicates answer.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_boolean(
    interpreter: Option<&LispInterpreter>,
    truth: bool,
) -> Box<LispValue> {
    answer(|| Ok(lisp_of(interpreter)?.value(truth)?))
}

/// A string. `xs` receives it as a symbol.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lisp_string(
    interpreter: Option<&LispInterpreter>,
    contents: *const c_char,
) -> Box<LispValue> {
    // SAFETY: rule 1 of the crate.
    answer(|| Ok(lisp_of(interpreter)?.value(unsafe { text(contents, "the string") }?)?))
}

/// The symbol with exactly this name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lisp_symbol(
    interpreter: Option<&LispInterpreter>,
    name: *const c_char,
) -> Box<LispValue> {
    // SAFETY: rule 1 of the crate.
    answer(|| Ok(lisp_of(interpreter)?.symbol(unsafe { text(name, "the symbol") }?)))
}

/// A list of `count` items. `items` may be null if there are none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lisp_list(
    interpreter: Option<&LispInterpreter>,
    items: *const Option<&LispValue>,
    count: usize,
) -> Box<LispValue> {
    answer(|| {
        let lisp = lisp_of(interpreter)?;
        let item = |index| {
            let items = required((!items.is_null()).then_some(items), "the array of items")?;
            // SAFETY: it is not null, so by rule 1 of the crate it has `count` pointers.
            required(unsafe { items.add(index).read() }, "an item")?.argument(lisp)
        };
        Ok(lisp.list((0..count).map(item).collect::<Outcome<Vec<_>>>()?)?)
    })
}
