//! `,trace` and `,untrace`: a traced name holds a wrapper that shows each call and its results.

use super::SOURCE_NAME;
use crate::output::print_aside;
use inline_lisp::__private::{ReplTooling, Tooling};
use inline_lisp::{Error, ErrorKind, Lisp, Procedure, Result, Value};
use std::collections::BTreeMap;
use std::fmt;

const DEEPEST_INDENT: usize = 20;

pub struct Tracer<'a> {
    lisp: &'a Lisp,
    /// The procedure of `trace.scm`, made on first use.
    wrap: Option<Procedure>,
    traced: BTreeMap<String, Traced>,
}

struct Traced {
    original: Value,
    wrapper: Value,
}

/// Shows a call if there is a `name`, and otherwise results, as the dialect prints them.
fn show(depth: usize, name: Option<&str>, values: Vec<Value>) {
    let (start, end) = name.map_or(("<".into(), ""), |name| (format!("> ({name}"), ")"));
    // Each value fits the memory limit as text, but all of them together may not.
    let values = fmt::from_fn(|out| values.iter().try_for_each(|value| write!(out, " {value}")));
    print_aside(format_args!("{}{start}{values}{end}", "  ".repeat(depth.min(DEEPEST_INDENT))));
}

impl<'a> Tracer<'a> {
    pub fn new(lisp: &'a Lisp) -> Tracer<'a> {
        Tracer { lisp, wrap: None, traced: BTreeMap::new() }
    }

    pub fn trace(&mut self, name: &str) -> Result<()> {
        if self.traced.contains_key(name) {
            self.untrace(name)?;
        }
        let original = self.lisp.function(name)?;
        let procedure: Procedure = original.get()?;
        let wrap = match &self.wrap {
            Some(wrap) => wrap,
            None => {
                let text = concat!("#!scheme ", include_str!("trace.scm"));
                self.wrap.insert(self.lisp.eval_named(SOURCE_NAME, text)?.get()?)
            }
        };
        let label = name.to_owned();
        let show = move |depth: usize, is_call: bool, values: Vec<Value>| {
            show(depth, is_call.then_some(&label), values)
        };
        let wrapper: Value = wrap.call((self.lisp.procedure(show), procedure))?;
        self.lisp.redefine_function(name, &wrapper)?;
        self.traced.insert(name.into(), Traced { original, wrapper });
        Ok(())
    }

    pub fn untrace(&mut self, name: &str) -> Result<()> {
        let not_traced = || Error::new(ErrorKind::Syntax, format!("`{name}` is not traced"));
        let Traced { original, wrapper } = self.traced.remove(name).ok_or_else(not_traced)?;
        // The name may have been defined again since.
        if self.lisp.function(name).is_ok_and(|current| current == wrapper) {
            self.lisp.redefine_function(name, &original)?;
        }
        Ok(())
    }

    pub fn untrace_all(&mut self) -> Result<()> {
        let names: Vec<String> = self.traced.keys().cloned().collect();
        names.iter().try_for_each(|name| self.untrace(name))
    }
}
