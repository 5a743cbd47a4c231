//! C functions that Lisp calls.

use crate::boundary::{answer, required, text};
use crate::interpreter::LispInterpreter;
use crate::value::LispValue;
use inline_lisp::{Lisp, Rest, Value};
use std::ffi::{c_char, c_void};

/// Gets an interpreter handle and `count` arguments, all borrowed until it returns, and the `data`
/// that it was registered with. Gives up its result, which may be an error. It may run Lisp.
pub type LispCallback = Option<
    unsafe extern "C" fn(
        interpreter: *const LispInterpreter,
        arguments: *const *const LispValue,
        count: usize,
        data: *mut c_void,
    ) -> *mut LispValue,
>;

/// Frees the `data` of a callback. It must not use the interpreter.
pub type LispRelease = Option<unsafe extern "C" fn(data: *mut c_void)>;

struct Data {
    pointer: *mut c_void,
    release: LispRelease,
}

impl Data {
    /// A method, so that a closure captures all of `self` and with it the destructor.
    fn pointer(&self) -> *mut c_void {
        self.pointer
    }
}

impl Drop for Data {
    fn drop(&mut self) {
        if let Some(release) = self.release {
            // SAFETY: C gave this function for this pointer, and a value is dropped once.
            unsafe { release(self.pointer) };
        }
    }
}

/// Defines a top-level function that takes any number of arguments. Gives an unspecified value.
/// `release`, unless null, gets `data` exactly once: when the function is collected, when the
/// interpreter is freed, or when this fails.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lisp_define_callback(
    interpreter: Option<&LispInterpreter>,
    name: *const c_char,
    callback: LispCallback,
    data: *mut c_void,
    release: LispRelease,
) -> Box<LispValue> {
    let data = Data { pointer: data, release };
    answer(|| {
        let LispInterpreter { lisp, captured } = required(interpreter, "the interpreter")?.clone();
        // SAFETY: rule 1 of the crate.
        let name = unsafe { text(name, "the name") }?;
        let callback = required(callback, "the callback")?;
        lisp.define_fn(name, move |arguments: Rest<Value>| {
            // An interpreter that kept a handle to itself would never be freed.
            let handle = LispInterpreter { lisp: Lisp::current(), captured: captured.clone() };
            let arguments: Vec<_> = arguments.into_iter().map(LispValue::of).collect();
            let pointers: Vec<_> = arguments.iter().map(|value| &raw const **value).collect();
            // SAFETY: the handle and the arguments outlive the call, and by rule 4 it returns.
            let result =
                unsafe { callback(&handle, pointers.as_ptr(), pointers.len(), data.pointer()) };
            let value = match pointers.iter().position(|&pointer| pointer == result.cast_const()) {
                // It was not the callback's to give up, but what is meant is plain.
                Some(index) => arguments[index].argument(&handle.lisp),
                None => {
                    // SAFETY: by rule 1 it is a box of this library's, which C has given up.
                    let result = (!result.is_null()).then(|| unsafe { Box::from_raw(result) });
                    required(result, "the result of the callback")
                        .and_then(|result| result.argument(&handle.lisp))
                }
            };
            value.map_err(|failure| failure.error)
        })?;
        Ok(lisp.value(())?)
    })
}
