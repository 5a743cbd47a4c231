//! The limits on Lisp that runs inside the compiler.
//!
//! The limit is on time, not fuel, because the macros are built without optimisation, and what
//! the user needs is a build that ends.

use crate::context::Limits;
use crate::error::{Error, ErrorKind};
use crate::interpreter::{Interpreter, Options};
use crate::library::ports::StandardStreams;
use std::io;
use std::rc::Rc;
use std::time::Duration;

const SECONDS: &str = "INLINE_LISP_COMPILE_SECONDS";
const MEGABYTES: &str = "INLINE_LISP_COMPILE_MEGABYTES";

const DEFAULT_SECONDS: u32 = 3;
/// A collection cannot be stopped, and an unoptimised one of a larger heap would take seconds.
const DEFAULT_MEGABYTES: u32 = 64;

#[derive(Clone, Copy)]
pub(crate) struct CompileBudget {
    seconds: u32,
    megabytes: u32,
}

impl CompileBudget {
    /// The defaults, or what the environment variables say.
    pub fn from_environment() -> CompileBudget {
        let setting = |name| std::env::var(name).ok()?.trim().parse().ok();
        CompileBudget {
            seconds: setting(SECONDS).unwrap_or(DEFAULT_SECONDS),
            megabytes: setting(MEGABYTES).unwrap_or(DEFAULT_MEGABYTES),
        }
    }

    /// A sandboxed interpreter with no input, whose output is dropped.
    pub fn interpreter(self) -> Rc<Interpreter> {
        let timeout = Some(Duration::from_secs(self.seconds.into()));
        self.interpreter_with(Limits { fuel: None, timeout })
    }

    /// The same with other limits on time.
    pub fn interpreter_with(self, limits: Limits) -> Rc<Interpreter> {
        let interpreter = Interpreter::new(Options {
            limits,
            memory_limit: Some((self.megabytes as usize).saturating_mul(1 << 20)),
            is_sandboxed: true,
            ..Options::default()
        });
        let streams = StandardStreams {
            stdin: Some(Box::new(io::empty())),
            stdout: Some(Box::new(io::sink())),
            stderr: Some(Box::new(io::sink())),
        };
        streams.install(&interpreter.cx);
        interpreter
    }

    /// Rewords an error that a limit caused, to name the budget and how to raise it.
    pub fn explain(self, mut error: Error) -> Error {
        let (amount, unit, variable) = match error.kind() {
            ErrorKind::Timeout => (self.seconds, "seconds", SECONDS),
            ErrorKind::OutOfMemory => (self.megabytes, "MiB", MEGABYTES),
            ErrorKind::StackOverflow => {
                error.0.message = "this went past the compile-time budget for nesting".into();
                return error.with_help(format!(
                    "look for recursion with no end; `{SECONDS}` and `{MEGABYTES}` raise the rest \
                     of the budget, but not this"
                ));
            }
            _ => return error,
        };
        error.0.message = format!("this went past the compile-time budget of {amount} {unit}");
        error.with_help(format!("if it needs more, set the environment variable `{variable}`"))
    }
}
