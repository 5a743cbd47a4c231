//! The REPL: reads an entry, evaluates it, prints its values, and goes on after an error.
//!
//! An entry is as many lines as it takes to finish its forms. On a terminal they come from the
//! line editor; otherwise they are read plainly, with no banner or prompt.

mod brackets;
mod commands;
mod editor;
mod trace;

use crate::{output, report};
use commands::Commands;
use editor::Editor;
use inline_lisp::__private::Tooling;
use inline_lisp::{Dialect, Error, ErrorKind, Lisp, Result, Value};
use std::io::{self, BufRead, IsTerminal};
use std::ops::ControlFlow;

/// What errors give as the file of an entry.
const SOURCE_NAME: &str = "<repl>";

pub fn run(lisp: &Lisp) -> Result<()> {
    let handle = lisp.interrupt_handle();
    ctrlc::set_handler(move || handle.interrupt()).map_err(Error::other)?;
    if io::stdin().is_terminal() && io::stdout().is_terminal() {
        let version = env!("CARGO_PKG_VERSION");
        output::print_line(format_args!("inline-lisp {version}. Type ,help for help."))?;
        let mut editor = Editor::new(lisp).map_err(Error::other)?;
        converse(lisp, || editor.read_entry().map_err(Error::other))
    } else {
        converse(lisp, || Ok(read_plain_entry(lisp)?))
    }
}

fn converse(lisp: &Lisp, mut read_entry: impl FnMut() -> Result<Option<String>>) -> Result<()> {
    let mut commands = Commands::new(lisp);
    while !output::is_closed()
        && let Some(entry) = read_entry()?
    {
        let result = if entry.trim_start().starts_with(',') {
            commands.obey(&entry)
        } else {
            evaluate(lisp, &entry).map(ControlFlow::Continue)
        };
        match result {
            Ok(ControlFlow::Continue(())) => {}
            Ok(ControlFlow::Break(())) => break,
            Err(error) => recover(lisp, error)?,
        }
    }
    Ok(())
}

/// Reports an error, unless it is one that ends the REPL.
fn recover(lisp: &Lisp, error: Error) -> Result<()> {
    if error.kind() == ErrorKind::Exit || output::is_closed() {
        return Err(error);
    }
    let is_xs = lisp.dialect() == Dialect::Xs;
    if is_xs {
        output::print_line(format_args!("ERROR, {}", error.message()))?;
    }
    // LispXS prescribes that one line, so only a person gets more.
    if !is_xs || io::stderr().is_terminal() && error.location().is_some() {
        report::print(&error);
    }
    Ok(())
}

/// In the other dialects an error drops only its own form.
fn evaluate(lisp: &Lisp, text: &str) -> Result<()> {
    let mut show = |result: Result<Value>| match result.and_then(|it| output::print_value(&it)) {
        Ok(()) => Ok(()),
        Err(error) if error.kind() == ErrorKind::Interrupted => Err(error),
        Err(error) if lisp.dialect() == Dialect::Scheme => Err(error),
        Err(error) => recover(lisp, error),
    };
    lisp.eval_each(SOURCE_NAME, text, &mut show)
}

/// Reads no further than it must, because the program may read standard input too.
fn read_plain_entry(lisp: &Lisp) -> io::Result<Option<String>> {
    let mut failure = None;
    let mut read_line = || {
        let mut line = Vec::new();
        failure = io::stdin().lock().read_until(b'\n', &mut line).err();
        (!line.is_empty()).then(|| String::from_utf8_lossy(&line).into_owned())
    };
    let entry = read_line().map(|line| lisp.finish_entry(line, read_line));
    failure.map_or(Ok(entry), Err)
}
