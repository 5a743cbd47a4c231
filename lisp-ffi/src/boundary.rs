//! What every exported function does first: check its pointers, and stop panics.

use crate::error::{Failure, LispErrorKind, Outcome};
use crate::value::LispValue;
use inline_lisp::Value;
use std::ffi::{CStr, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Does `work`, and turns a panic into a failure.
pub fn guard<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let formatted = || panic.downcast_ref::<String>().map(String::as_str);
        let message = panic.downcast_ref::<&str>().copied().or_else(formatted).unwrap_or("a panic");
        Err(Failure::new(LispErrorKind::Internal, format!("internal error: {message}")))
    })
}

/// The value or the failure of `work`, for C to own.
pub fn answer(work: impl FnOnce() -> Outcome<Value>) -> Box<LispValue> {
    guard(|| work().map(LispValue::of)).unwrap_or_else(LispValue::failed)
}

/// Frees a handle. Its destructor may free a whole interpreter.
pub fn release<T>(handle: Option<Box<T>>) {
    _ = catch_unwind(AssertUnwindSafe(|| drop(handle)));
}

pub fn required<T>(pointer: Option<T>, what: &str) -> Outcome<T> {
    pointer.ok_or_else(|| Failure::misuse(format!("{what} is a null pointer")))
}

/// # Safety
/// `pointer` is null, or points to bytes that end in a zero and outlive `'a` unchanged.
pub unsafe fn text<'a>(pointer: *const c_char, what: &str) -> Outcome<&'a str> {
    let pointer = required((!pointer.is_null()).then_some(pointer), what)?;
    // SAFETY: it is not null, and the caller promises the rest.
    let bytes = unsafe { CStr::from_ptr(pointer) };
    bytes.to_str().map_err(|error| Failure::misuse(format!("{what} is not UTF-8: {error}")))
}

/// Bytes that C may borrow. They may hold zeros, and one more follows them.
pub struct Text(Box<[u8]>);

impl Text {
    pub fn new(bytes: impl Into<Vec<u8>>) -> Text {
        let mut bytes = bytes.into();
        bytes.push(0);
        Text(bytes.into())
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0[..self.0.len() - 1]
    }

    /// The address of `text`, or null.
    pub fn lend(text: Option<&Text>) -> *const c_char {
        text.map_or(std::ptr::null(), |text| text.0.as_ptr().cast())
    }
}

#[cfg(test)]
mod tests {
    use crate::error::{LispErrorKind, lisp_error_kind};

    #[test]
    fn a_panic_becomes_an_error() {
        let value = super::answer(|| panic!("on purpose"));
        assert_eq!(lisp_error_kind(Some(&value)), LispErrorKind::Internal);
        assert_eq!(value.failure().unwrap().error.message(), "internal error: on purpose");
    }
}
