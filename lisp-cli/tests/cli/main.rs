//! The `lisp` command, run as a user would run it.

mod dialects;
mod limits;
mod programs;
mod repl;
mod support;
#[cfg(unix)]
mod terminal;
mod translate;
