//! The limits on Lisp that runs inside the compiler.
//!
//! The limit is on time, not fuel, because the macros are built without optimisation, and what
//! the user needs is a build that ends.

use lisp_runtime::context::Limits;
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind};
use lisp_runtime::interpreter::{Interpreter, Options};
use lisp_runtime::library::ports::StandardStreams;
use std::io;
use std::rc::Rc;
use std::time::Duration;

const SECONDS: &str = "INLINE_LISP_COMPILE_SECONDS";
const MEGABYTES: &str = "INLINE_LISP_COMPILE_MEGABYTES";

const DEFAULT_SECONDS: u32 = 3;
/// A collection cannot be stopped, and an unoptimised one of a larger heap would take seconds.
const DEFAULT_MEGABYTES: u32 = 64;

/// Whether a limit caused `error`, which then says nothing about the program.
pub fn is_limit(error: &Error) -> bool {
    use ErrorKind::{Interrupted, OutOfFuel, OutOfMemory, StackOverflow, Timeout};
    matches!(error.kind(), Timeout | OutOfFuel | Interrupted | OutOfMemory | StackOverflow)
}

#[derive(Clone, Copy)]
pub struct CompileBudget {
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

    /// A sandboxed interpreter as `interpreter` makes it, but with these limits on time and fuel.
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

    /// Runs the check of a file that `host` is loading, and gives the mistakes found within the
    /// limits. The file may be hostile, so it has one budget in all, and no more than `host` has.
    /// Half of the host's time is left for running it.
    pub fn check_for(
        self,
        host: &Interpreter,
        check: &dyn Fn(&Rc<Interpreter>) -> Vec<Error>,
    ) -> Vec<Error> {
        let (Limits { fuel, timeout }, own) =
            (host.cx.meter.remaining(), Duration::from_secs(self.seconds.into()));
        let timeout = Some(timeout.map_or(own, |left| own.min(left / 2)));
        let sandbox = self.interpreter_with(Limits { fuel, timeout });
        sandbox.cx.heap.set_limit(sandbox.cx.heap.limit().min(host.cx.heap.limit()));
        let errors = sandbox.evaluation(|| {
            // Not before, since the start of an evaluation clears the flag.
            sandbox.cx.meter.share_interrupts(&host.cx.meter);
            Ok(check(&sandbox))
        });
        let mut mistakes = Vec::new();
        for error in errors.unwrap_or_default() {
            if !is_limit(&error) {
                mistakes.push(error);
            }
        }
        mistakes
    }

    /// Rewords an error that a limit caused, to name the budget and how to raise it.
    pub fn explain(self, mut error: Error) -> Error {
        let (amount, unit, variable) = match error.kind() {
            ErrorKind::Timeout => (self.seconds, "seconds", SECONDS),
            ErrorKind::OutOfMemory => (self.megabytes, "MiB", MEGABYTES),
            ErrorKind::StackOverflow => {
                error.details_mut().message =
                    "this went past the compile-time budget for nesting".into();
                return error.with_help(format!(
                    "look for recursion with no end; `{SECONDS}` and `{MEGABYTES}` raise the rest \
                     of the budget, but not this"
                ));
            }
            _ => return error,
        };
        error.details_mut().message =
            format!("this went past the compile-time budget of {amount} {unit}");
        error.with_help(format!("if it needs more, set the environment variable `{variable}`"))
    }
}
