//! Failures, and how C reads them.

use crate::boundary::{Text, answer, text};
use crate::value::LispValue;
use inline_lisp::{Error, ErrorKind};
use std::ffi::c_char;
use std::ptr::null;

/// What went wrong.
#[repr(C)]
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum LispErrorKind {
    /// The value is not an error.
    None,
    /// A null pointer, invalid UTF-8 or another wrong use of this interface.
    Misuse,
    /// The text cannot be read.
    Read,
    /// A form is malformed.
    Syntax,
    /// A file or a port failed.
    Io,
    /// A variable has no value.
    Unbound,
    /// An argument has the wrong type or is out of range.
    Type,
    /// The number of arguments is wrong.
    Arity,
    /// The program or a callback raised an error.
    Raised,
    /// A value does not fit, or belongs to another interpreter.
    Conversion,
    /// The fuel is used up.
    OutOfFuel,
    /// The memory limit is reached.
    OutOfMemory,
    /// The time limit is reached.
    Timeout,
    /// Recursion or nesting went too deep.
    StackOverflow,
    /// The program called `exit`; see `lisp_error_exit_code`.
    Exit,
    /// A continuation is leaving through a callback, which should return this error.
    Continuation,
    /// A bug in the library. The interpreter should be freed.
    Internal,
}

pub type Outcome<T> = Result<T, Failure>;

#[derive(Clone)]
pub struct Failure {
    kind: LispErrorKind,
    pub error: Error,
}

impl Failure {
    pub fn new(kind: LispErrorKind, message: impl Into<String>) -> Failure {
        Failure { kind, error: Error::new(ErrorKind::Raised, message) }
    }

    pub fn misuse(message: impl Into<String>) -> Failure {
        Failure::new(LispErrorKind::Misuse, message)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let kind = match error.kind() {
            ErrorKind::Read => LispErrorKind::Read,
            ErrorKind::Syntax => LispErrorKind::Syntax,
            ErrorKind::Io => LispErrorKind::Io,
            ErrorKind::Unbound => LispErrorKind::Unbound,
            ErrorKind::Type => LispErrorKind::Type,
            ErrorKind::Arity => LispErrorKind::Arity,
            ErrorKind::Conversion => LispErrorKind::Conversion,
            ErrorKind::OutOfFuel => LispErrorKind::OutOfFuel,
            ErrorKind::OutOfMemory => LispErrorKind::OutOfMemory,
            ErrorKind::Timeout => LispErrorKind::Timeout,
            ErrorKind::StackOverflow => LispErrorKind::StackOverflow,
            ErrorKind::Exit => LispErrorKind::Exit,
            ErrorKind::Continuation => LispErrorKind::Continuation,
            _ => LispErrorKind::Raised,
        };
        Failure { kind, error }
    }
}

/// An error for a callback to return. Lisp can catch it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lisp_error(message: *const c_char) -> Box<LispValue> {
    // SAFETY: rule 1 of the crate.
    answer(|| Err(Failure::new(LispErrorKind::Raised, unsafe { text(message, "the message") }?)))
}

/// What went wrong, if `value` is an error.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_error_kind(value: Option<&LispValue>) -> LispErrorKind {
    let Some(value) = value else { return LispErrorKind::Misuse };
    value.failure().map_or(LispErrorKind::None, |failure| failure.kind)
}

/// The cause of an error, with no place or backtrace; null for any other value. In `xs` this is
/// the tag. It lives as long as `value`.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_error_message(value: Option<&LispValue>) -> *const c_char {
    let error = value.filter(|value| value.failure().is_some());
    error.map_or(null(), |error| Text::lend(error.text()))
}

/// The tag of a run-time error, as `catch` sees it in `xs`. Null for what `catch` cannot
/// intercept, such as a syntax error, a missing file or a limit.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_error_tag(value: Option<&LispValue>) -> *const c_char {
    use LispErrorKind::{Arity, Raised, Type, Unbound};
    match lisp_error_kind(value) {
        Unbound | Type | Arity | Raised => lisp_error_message(value),
        _ => null(),
    }
}

/// The status that the program gave to `exit`; -1 for any other value.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_error_exit_code(value: Option<&LispValue>) -> i32 {
    value.and_then(|value| value.failure()?.error.exit_code()).unwrap_or(-1)
}
