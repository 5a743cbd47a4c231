//! Making an interpreter, giving it source, and taking what it wrote.

use crate::boundary::{answer, guard, release, required, text};
use crate::error::{Failure, Outcome};
use crate::value::LispValue;
use inline_lisp::{Builder, Dialect, Error, Lisp};
use std::cell::RefCell;
use std::ffi::c_char;
use std::io::{self, Cursor, Write};
use std::mem::MaybeUninit;
use std::rc::Rc;
use std::time::Duration;

/// An interpreter: a heap and its top-level definitions.
#[derive(Clone)]
pub struct LispInterpreter {
    pub lisp: Lisp,
    pub captured: Option<Rc<Captured>>,
}

/// How to set up an interpreter. Zero is the default of every field.
#[repr(C)]
pub struct LispOptions {
    /// "scheme", "cl", "xs" or "csx"; null for Scheme.
    pub dialect: *const c_char,
    /// The steps that each evaluation or call may take.
    pub fuel: u64,
    /// The bytes that live data may take, and so may each stream of captured output.
    pub memory_limit: usize,
    /// The time that each evaluation or call may take.
    pub timeout_milliseconds: u64,
    /// Withholds files and the environment, and gives the limits that are zero a default.
    pub sandbox: bool,
    /// Keeps what the program writes for `lisp_take_output` and `lisp_take_error_output`.
    pub capture_output: bool,
    /// All of the program's standard input; null for that of the process.
    pub input: *const c_char,
}

/// The output and the error output that C has not taken yet.
pub struct Captured([RefCell<Vec<u8>>; 2]);

struct Capture {
    captured: Rc<Captured>,
    stream: usize,
    limit: usize,
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut kept = self.captured.0[self.stream].borrow_mut();
        if bytes.len() > self.limit - kept.len() || kept.try_reserve(bytes.len()).is_err() {
            return Err(io::Error::other("the captured output has reached the memory limit"));
        }
        kept.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl LispOptions {
    fn limits(&self) -> Builder {
        let mut builder = if self.sandbox { Lisp::builder().sandbox() } else { Lisp::builder() };
        if self.fuel != 0 {
            builder = builder.fuel(self.fuel);
        }
        if self.memory_limit != 0 {
            builder = builder.memory_limit(self.memory_limit);
        }
        if self.timeout_milliseconds != 0 {
            builder = builder.timeout(Duration::from_millis(self.timeout_milliseconds));
        }
        builder
    }

    fn output_limit(&self) -> usize {
        const IN_SANDBOX: usize = 256 << 20;
        match self.memory_limit {
            0 if self.sandbox => IN_SANDBOX,
            0 => usize::MAX,
            bytes => bytes,
        }
    }

    /// # Safety
    /// `dialect` and `input` follow rule 1 of the crate.
    unsafe fn build(&self) -> Outcome<LispInterpreter> {
        let mut builder = self.limits();
        if !self.dialect.is_null() {
            // SAFETY: the caller's promise.
            let dialect = unsafe { text(self.dialect, "the dialect") }?.parse::<Dialect>();
            builder =
                builder.dialect(dialect.map_err(|error: Error| Failure::misuse(error.message()))?);
        }
        if !self.input.is_null() {
            // SAFETY: the caller's promise.
            let input = unsafe { text(self.input, "the input") }?;
            builder = builder.stdin(Cursor::new(input.to_owned()));
        }
        let captured = self.capture_output.then(|| Rc::new(Captured(Default::default())));
        if let Some(captured) = &captured {
            let limit = self.output_limit();
            let capture = |stream| Capture { captured: Rc::clone(captured), stream, limit };
            builder = builder.stdout(capture(0)).stderr(capture(1));
        }
        Ok(LispInterpreter { lisp: builder.build(), captured })
    }
}

pub fn lisp_of(interpreter: Option<&LispInterpreter>) -> Outcome<&Lisp> {
    Ok(&required(interpreter, "the interpreter")?.lisp)
}

/// A new interpreter; null `options` are the defaults. Gives null if the options are wrong.
/// `error`, unless null, gets the reason, or null if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lisp_new(
    options: Option<&LispOptions>,
    error: Option<&mut MaybeUninit<*mut LispValue>>,
) -> Option<Box<LispInterpreter>> {
    let made = guard(|| match options {
        // SAFETY: rule 1 of the crate.
        Some(options) => unsafe { options.build() },
        None => Ok(LispInterpreter { lisp: Lisp::new(), captured: None }),
    });
    if let Some(error) = error {
        let reason = made.as_ref().err().cloned().map(LispValue::failed);
        error.write(reason.map_or(std::ptr::null_mut(), Box::into_raw));
    }
    made.ok().map(Box::new)
}

/// Frees an interpreter, but not from one of its callbacks. Null is allowed. Its values can no
/// longer be read, and must still be freed.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_free(interpreter: Option<Box<LispInterpreter>>) {
    release(interpreter);
}

/// Evaluates the forms of `source` in order, and gives the value of the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lisp_eval(
    interpreter: Option<&LispInterpreter>,
    source: *const c_char,
) -> Box<LispValue> {
    // SAFETY: rule 1 of the crate.
    answer(|| Ok(lisp_of(interpreter)?.eval(unsafe { text(source, "the source") }?)?))
}

/// Runs a file, whose definitions stay in the interpreter. Gives an unspecified value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lisp_load(
    interpreter: Option<&LispInterpreter>,
    path: *const c_char,
) -> Box<LispValue> {
    answer(|| {
        let lisp = lisp_of(interpreter)?;
        // SAFETY: rule 1 of the crate.
        lisp.load(unsafe { text(path, "the path") }?)?;
        Ok(lisp.value(())?)
    })
}

/// Defines a top-level variable. Gives an unspecified value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lisp_define(
    interpreter: Option<&LispInterpreter>,
    name: *const c_char,
    value: Option<&LispValue>,
) -> Box<LispValue> {
    answer(|| {
        let lisp = lisp_of(interpreter)?;
        // SAFETY: rule 1 of the crate.
        let name = unsafe { text(name, "the name") }?;
        lisp.define(name, required(value, "the value")?.argument(lisp)?)?;
        Ok(lisp.value(())?)
    })
}

/// A string of what the program has written to standard output since this was last called.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_take_output(interpreter: Option<&LispInterpreter>) -> Box<LispValue> {
    take(interpreter, 0)
}

/// Like `lisp_take_output`, for standard error.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_take_error_output(interpreter: Option<&LispInterpreter>) -> Box<LispValue> {
    take(interpreter, 1)
}

fn take(interpreter: Option<&LispInterpreter>, stream: usize) -> Box<LispValue> {
    let taken = guard(|| match &required(interpreter, "the interpreter")?.captured {
        Some(captured) => Ok(LispValue::output(captured.0[stream].take())),
        None => Err(Failure::misuse("the interpreter was made without `capture_output`")),
    });
    taken.unwrap_or_else(LispValue::failed)
}
