//! Standard output, and what happens when its reader goes away, as in `lisp FILE | head`.
//!
//! A failed write would be an error that the program could catch and report, or ignore for ever.
//! So a write to a closed pipe seems to succeed, and interrupts the evaluation instead.

use inline_lisp::__private::DialectTooling;
use inline_lisp::{Builder, InterruptHandle, Lisp, Value, ValueKind};
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

static INTERRUPT: OnceLock<InterruptHandle> = OnceLock::new();
static IS_CLOSED: AtomicBool = AtomicBool::new(false);

/// Makes the command's interpreter.
pub fn build(builder: Builder) -> Lisp {
    // The runtime buffers by line only for a terminal that it opens itself.
    let lisp = if io::stdout().is_terminal() { builder } else { builder.stdout(Pipe) }.build();
    INTERRUPT.get_or_init(|| lisp.interrupt_handle());
    lisp
}

/// Whether a write has found the pipe closed.
pub fn is_closed() -> bool {
    IS_CLOSED.load(Ordering::Relaxed)
}

pub fn print_line(text: impl Display) -> io::Result<()> {
    writeln!(Pipe, "{text}")
}

/// Prints a value as its dialect does, unless it is unspecified or is no values at all. If it is
/// too large for the limits, that is an error and nothing is printed.
pub fn print_value(value: &Value) -> inline_lisp::Result<()> {
    if value.is_unspecified() {
        return Ok(());
    }
    let mut line = value.lisp()?.dialect().print_bytes(value)?;
    // An `xs` symbol may have an empty name.
    if !line.is_empty() || value.kind() == ValueKind::Symbol {
        line.push(b'\n');
    }
    Ok(Pipe.write_all(&line)?)
}

/// Prints to standard error. If that fails there is nowhere left to say so.
pub fn print_aside(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

struct Pipe;

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        excuse_closed_pipe(io::stdout().write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        excuse_closed_pipe(io::stdout().flush())
    }
}

fn excuse_closed_pipe(result: io::Result<()>) -> io::Result<()> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
            IS_CLOSED.store(true, Ordering::Relaxed);
            if let Some(handle) = INTERRUPT.get() {
                handle.interrupt();
            }
            Ok(())
        }
        result => result,
    }
}
