//! A call that C builds one argument at a time.
//!
//! The first mistake is kept and comes out when the call is run, so C checks once.

use crate::boundary::{answer, guard, release, required, text};
use crate::error::{Failure, Outcome};
use crate::interpreter::{LispInterpreter, lisp_of};
use crate::value::LispValue;
use inline_lisp::{Lisp, Rest, Value};
use std::cell::RefCell;
use std::ffi::c_char;
use std::mem::{replace, take};

/// A function's name and the arguments given so far. It keeps its interpreter alive.
pub struct LispCall {
    draft: RefCell<Outcome<Draft>>,
}

#[derive(Clone)]
struct Draft {
    lisp: Lisp,
    name: String,
    /// The items of the innermost open list, or else the arguments.
    items: Vec<Value>,
    outer: Vec<Vec<Value>>,
}

fn change(call: Option<&LispCall>, work: impl FnOnce(&mut Draft) -> Outcome<()>) {
    let Some(Ok(mut state)) = call.map(|call| call.draft.try_borrow_mut()) else { return };
    if let Ok(draft) = &mut *state
        && let Err(failure) = guard(|| work(draft))
    {
        release(Some(Box::new(replace(&mut *state, Err(failure)))));
    }
}

fn append(call: Option<&LispCall>, make: impl FnOnce(&Lisp) -> Outcome<Value>) {
    change(call, |draft| make(&draft.lisp).map(|item| draft.items.push(item)));
}

/// Starts a call of the top-level function `name`. Never gives null: any mistake in building a
/// call is the result of `lisp_call_run`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lisp_call_new(
    interpreter: Option<&LispInterpreter>,
    name: *const c_char,
) -> Box<LispCall> {
    let draft = guard(|| {
        // SAFETY: rule 1 of the crate.
        let name = unsafe { text(name, "the name") }?.into();
        let lisp = lisp_of(interpreter)?.clone();
        Ok(Draft { lisp, name, items: Vec::new(), outer: Vec::new() })
    });
    Box::new(LispCall { draft: RefCell::new(draft) })
}

/// Appends an exact integer.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_call_integer(call: Option<&LispCall>, n: i64) {
    append(call, |lisp| Ok(lisp.value(n)?));
}

/// Appends an inexact number.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_call_number(call: Option<&LispCall>, x: f64) {
    append(call, |lisp| Ok(lisp.value(x)?));
}

/// Appends a string. `xs` receives it as a symbol.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lisp_call_string(call: Option<&LispCall>, contents: *const c_char) {
    // SAFETY: rule 1 of the crate.
    append(call, |lisp| Ok(lisp.value(unsafe { text(contents, "the string") }?)?));
}

/// Appends a symbol, as data: it is not evaluated.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lisp_call_symbol(call: Option<&LispCall>, name: *const c_char) {
    // SAFETY: rule 1 of the crate.
    append(call, |lisp| Ok(lisp.symbol(unsafe { text(name, "the symbol") }?)));
}

/// Appends any value of the same interpreter.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_call_value(call: Option<&LispCall>, value: Option<&LispValue>) {
    append(call, |lisp| required(value, "the value")?.argument(lisp));
}

/// Opens a list, which takes all that is appended until it is closed. Lists may nest.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_call_open_list(call: Option<&LispCall>) {
    change(call, |draft| {
        draft.outer.push(take(&mut draft.items));
        Ok(())
    });
}

/// Closes the innermost open list, and appends it.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_call_close_list(call: Option<&LispCall>) {
    change(call, |draft| {
        let outer = draft.outer.pop().ok_or_else(|| Failure::misuse("no list is open"))?;
        let list = draft.lisp.list(replace(&mut draft.items, outer))?;
        draft.items.push(list);
        Ok(())
    });
}

/// Calls the function, and gives its result. A call may be run again.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_call_run(call: Option<&LispCall>) -> Box<LispValue> {
    answer(|| {
        // A copy, because a callback may append to this call.
        let draft = required(call, "the call")?.draft.borrow().clone()?;
        if !draft.outer.is_empty() {
            return Err(Failure::misuse("a list is still open"));
        }
        Ok(draft.lisp.call(&draft.name, Rest(draft.items))?)
    })
}

/// Frees a call. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_call_free(call: Option<Box<LispCall>>) {
    release(call);
}
