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
            seconds: setting(SECONDS).unwrap_or(3),
            megabytes: setting(MEGABYTES).unwrap_or(256),
        }
    }

    /// A sandboxed interpreter with no input, whose output is dropped.
    pub fn interpreter(self) -> Rc<Interpreter> {
        let timeout = Some(Duration::from_secs(self.seconds.into()));
        let interpreter = Interpreter::new(Options {
            limits: Limits { fuel: None, timeout },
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
            _ => return error,
        };
        error.0.message = format!("this went past the compile-time budget of {amount} {unit}");
        error.with_help(format!("if it needs more, set the environment variable `{variable}`"))
    }
}
