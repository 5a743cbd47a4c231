//! The clock, the command line and the environment of the process.

use super::buffers::to_utf8;
use crate::context::Context;
use crate::error::ErrorKind;
use crate::fault::{Fault, Outcome};
use crate::value::{Text, Word};
use std::cell::RefCell;
use std::ffi::OsStr;
use std::sync::OnceLock;
use std::time::{Instant, SystemTime, UNIX_EPOCH};

const JIFFIES_PER_SECOND: usize = 1_000_000;

#[derive(Default)]
struct CommandLine(RefCell<Option<Vec<String>>>);

/// Sets what `(command-line)` returns, in place of the arguments of the process.
pub fn set_command_line(cx: &Context, arguments: Vec<String>) {
    cx.state::<CommandLine>().0.replace(Some(arguments));
}

fn check_permitted(cx: &Context) -> Outcome<()> {
    if cx.is_sandboxed {
        let message = "the process environment is not available in a sandbox";
        return Err(Fault::new(ErrorKind::Io, message, &[]));
    }
    Ok(())
}

fn string(cx: &Context, text: &OsStr) -> Outcome {
    cx.charge(text.len())?;
    Ok(cx.heap.string(&text.to_string_lossy())?.word())
}

primitives! {
    /// The name of the program and its arguments, as a list of strings.
    "command-line" fn command_line(cx) -> Outcome {
        let mut items = Vec::new();
        if let Some(arguments) = &*cx.state::<CommandLine>().0.borrow() {
            for argument in arguments {
                items.push(string(cx, argument.as_ref())?);
            }
        } else {
            check_permitted(cx)?;
            for argument in std::env::args_os() {
                items.push(string(cx, &argument)?);
            }
        }
        Ok(cx.heap.list(&items))
    }

    /// The value of the environment variable `name`, or `#f`.
    "get-environment-variable" fn environment_variable(cx, name: Text) -> Outcome {
        check_permitted(cx)?;
        let name = to_utf8(cx, name.cells())?;
        let is_possible = !name.is_empty() && !name.contains(['=', '\0']);
        if is_possible && let Some(value) = std::env::var_os(name) {
            return string(cx, &value);
        }
        Ok(Word::FALSE)
    }

    /// All environment variables, as an association list of strings.
    "get-environment-variables" fn environment_variables(cx) -> Outcome {
        check_permitted(cx)?;
        let mut entries = Vec::new();
        for (name, value) in std::env::vars_os() {
            entries.push(cx.heap.cons(string(cx, &name)?, string(cx, &value)?));
        }
        Ok(cx.heap.list(&entries))
    }

    /// The seconds since the start of 1970 in UTC, as an inexact number.
    "current-second" fn current_second(_) -> f64 {
        match SystemTime::now().duration_since(UNIX_EPOCH) {
            Ok(elapsed) => elapsed.as_secs_f64(),
            Err(early) => -early.duration().as_secs_f64(),
        }
    }

    /// The microseconds since a fixed moment in this process. Never decreases.
    "current-jiffy" fn current_jiffy(_) -> Word {
        static START: OnceLock<Instant> = OnceLock::new();
        let elapsed = START.get_or_init(Instant::now).elapsed().as_micros();
        Word::fixnum(elapsed as i64).unwrap_or(Word::ZERO)
    }

    /// How many jiffies make a second: one million.
    "jiffies-per-second" fn jiffies_per_second(_) -> usize {
        JIFFIES_PER_SECOND
    }
}
