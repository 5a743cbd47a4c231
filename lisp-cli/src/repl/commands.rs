//! The REPL's own commands, which start with a comma.

use super::trace::Tracer;
use super::{SOURCE_NAME, evaluate};
use crate::output::{print_aside, print_line};
use inline_lisp::__private::{ReplTooling, Tooling};
use inline_lisp::{Dialect, Error, ErrorKind, Lisp, Result, Value};
use std::ops::ControlFlow;
use std::time::Instant;

#[derive(Clone, Copy)]
enum Action {
    Help,
    Document,
    Expand,
    Time,
    Trace,
    Untrace,
    Disassemble,
    Quit,
}

/// Each command's name, operands, action and line of help.
const COMMANDS: &[(&str, &str, Action, &str)] = &[
    (",help", "", Action::Help, "shows this list"),
    (",doc", "NAME", Action::Document, "shows the documentation of a name"),
    (",expand", "FORM", Action::Expand, "shows what a macro use expands to"),
    (",time", "FORM", Action::Time, "evaluates a form, and shows how long it took"),
    (",trace", "NAME...", Action::Trace, "shows each call of these procedures, and its result"),
    (",untrace", "[NAME...]", Action::Untrace, "stops tracing these procedures, or all"),
    (",disassemble", "NAME", Action::Disassemble, "shows the bytecode of a procedure"),
    (",quit", "", Action::Quit, "leaves, as Ctrl-D does"),
];

pub fn names() -> impl Iterator<Item = &'static str> {
    COMMANDS.iter().map(|&(name, ..)| name)
}

/// What the commands remember between entries.
pub struct Commands<'a> {
    lisp: &'a Lisp,
    tracer: Tracer<'a>,
}

impl<'a> Commands<'a> {
    pub fn new(lisp: &'a Lisp) -> Commands<'a> {
        Commands { lisp, tracer: Tracer::new(lisp) }
    }

    pub fn obey(&mut self, entry: &str) -> Result<ControlFlow<()>> {
        let entry = entry.trim();
        let (word, rest) = entry.split_once(char::is_whitespace).unwrap_or((entry, ""));
        let rest = rest.trim_start();
        let mut candidates = COMMANDS.iter().filter(|(name, ..)| name.starts_with(word));
        let (Some(&(name, operands, action, _)), None) = (candidates.next(), candidates.next())
        else {
            return Err(misuse(format!("`{word}` does not name one command; ,help lists them")));
        };
        if rest.is_empty() && operands.starts_with(char::is_alphabetic) {
            return Err(misuse(format!("usage: {name} {operands}")));
        }
        let mut names = rest.split_whitespace();
        match action {
            Action::Help => help(),
            Action::Document => names.try_for_each(|name| self.document(name)),
            Action::Expand => self.expand(rest),
            Action::Time => self.time(rest),
            Action::Trace => names.try_for_each(|name| self.tracer.trace(name)),
            Action::Untrace if rest.is_empty() => self.tracer.untrace_all(),
            Action::Untrace => names.try_for_each(|name| self.tracer.untrace(name)),
            Action::Disassemble => names.try_for_each(|name| self.disassemble(name)),
            Action::Quit => return Ok(ControlFlow::Break(())),
        }
        .map(ControlFlow::Continue)
    }

    fn document(&self, name: &str) -> Result<()> {
        Ok(print_line(self.lisp.documentation(name)?)?)
    }

    fn disassemble(&self, name: &str) -> Result<()> {
        Ok(print_line(self.lisp.disassembly(name)?)?)
    }

    fn expand(&self, form: &str) -> Result<()> {
        let form = self.lisp.eval_named(SOURCE_NAME, &format!("'{form}"))?;
        let expansion = self.lisp.expansion(&form)?;
        if self.lisp.dialect() != Dialect::Scheme {
            return Ok(print_line(expansion)?);
        }
        self.lisp.call::<Value>("pretty-print", (expansion,)).map(drop)
    }

    fn time(&self, form: &str) -> Result<()> {
        let (before, started) = (self.lisp.statistics(), Instant::now());
        let result = evaluate(self.lisp, form);
        let (elapsed, after) = (started.elapsed(), self.lisp.statistics());
        let collections = after.minor_collections - before.minor_collections;
        let pause = after.total_pause - before.total_pause;
        print_aside(format_args!("; {elapsed:.3?}, with {pause:.3?} in {collections} collections"));
        result
    }
}

fn help() -> Result<()> {
    for (name, operands, _, summary) in COMMANDS {
        print_line(format_args!("{:21}{summary}", format!("{name} {operands}")))?;
    }
    Ok(print_line(
        "Tab completes a name. Ctrl-C stops an evaluation. Ctrl-R searches the history.",
    )?)
}

fn misuse(message: String) -> Error {
    Error::new(ErrorKind::Syntax, message)
}
