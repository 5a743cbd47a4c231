//! What our own command, C library, macros and tests need beyond the public interface.
//!
//! These are traits, so that none of it is a method for a user who has not named `__private`.

use super::builder::Builder;
use super::lisp::Lisp;
use super::reference::{self, Article};
use super::value::Value;
use crate::bytecode::disassemble;
use crate::error::Result;
use crate::expand::{Binding, Core, Meaning};
use crate::heap::Statistics;
use crate::interpreter::Interpreter;
use crate::library::index::{self, Definition};
use crate::print::brief;
use crate::read::{self, CharSource};
use crate::syntax::{Name, Origin, Source};
use crate::value::Word;
use std::collections::BTreeSet;
use std::io;
use std::path::Path;

/// More methods of [`Lisp`].
pub trait Tooling {
    /// Runs the decoded text of the file at `path`, as `load` would.
    fn run_file_text(&self, path: &Path, text: &str) -> Result<()>;

    /// Runs the contents of a file, as `load` would. Errors give `name` as their place.
    fn run_bytes(&self, name: &str, bytes: &[u8]) -> Result<()>;

    /// Evaluates text. Errors give `name` as their place.
    fn eval_named(&self, name: &str, text: &str) -> Result<Value>;

    /// The collector's figures so far.
    fn statistics(&self) -> Statistics;

    /// From now on, looks for the peak of the live heap between the usual collections too.
    fn sample_live_heap(&self);

    /// The steps of the last evaluation, if there is a limit of fuel and it was not reached.
    fn fuel_used(&self) -> u64;

    /// Runs `work` as one evaluation that uses no fuel, so that a test can build large data.
    fn free_of_fuel<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T>;

    /// Evaluates each form of `text` on its own, and hands its value to `receive`.
    fn eval_each(
        &self,
        name: &str,
        text: &str,
        receive: impl FnMut(Value) -> Result<()>,
    ) -> Result<()>;

    /// Adds lines to `text`, which ends with a newline, for as long as it stops inside a form.
    fn finish_entry(&self, text: String, next_line: impl FnMut() -> Option<String>) -> String;

    /// Every name that the top level has a value or a macro for, in order.
    fn bound_names(&self) -> Vec<String>;

    /// The text of `docs/reference.md`.
    fn reference() -> String;

    /// How a standard name is used and what it does; for any other name, what it holds.
    fn documentation(&self, name: &str) -> Result<String>;

    /// The bytecode of the procedure that a call of `name` calls.
    fn disassembly(&self, name: &str) -> Result<String>;
}

impl Tooling for Lisp {
    fn disassembly(&self, name: &str) -> Result<String> {
        let procedure = self.function(name)?;
        #[cfg(feature = "dialects")]
        if let Some(listing) = self.in_own_dialect(|it| it.disassembly(name, procedure.word())) {
            return listing;
        }
        disassemble(name, procedure.word(), &brief)
    }

    fn run_file_text(&self, path: &Path, text: &str) -> Result<()> {
        self.load_text(path, text)
    }

    fn run_bytes(&self, name: &str, bytes: &[u8]) -> Result<()> {
        let text = read::decode(name, bytes)?;
        let source = Source::new(name, Some(text.as_str().into()));
        self.run_text(source, &text, Interpreter::run_program).map(drop)
    }

    fn eval_named(&self, name: &str, text: &str) -> Result<Value> {
        self.eval_text(name, text)
    }

    fn statistics(&self) -> Statistics {
        self.heap().statistics()
    }

    fn sample_live_heap(&self) {
        self.heap().enable_sampling();
    }

    fn fuel_used(&self) -> u64 {
        self.cx().meter.used()
    }

    fn free_of_fuel<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        self.0.evaluation(|| self.cx().meter.unmetered(work))
    }

    fn eval_each(
        &self,
        name: &str,
        text: &str,
        mut receive: impl FnMut(Value) -> Result<()>,
    ) -> Result<()> {
        let mut forms = read::read_text(name, text)?.into_iter();
        forms.try_for_each(|form| receive(self.root(self.0.run_forms(vec![form])?)))
    }

    fn finish_entry(&self, text: String, next_line: impl FnMut() -> Option<String>) -> String {
        #[cfg(feature = "dialects")]
        if self.dialect() != crate::Dialect::Scheme {
            return self.finish_dialect_entry(text, next_line);
        }
        let mut entry = Typed { text, offset: 0, next_line, may_grow: false };
        loop {
            // Only a form that has begun may ask for more, so each is first tried without.
            let start = entry.offset;
            let mut datum = read::read_datum(&mut entry, &mut false);
            if datum.as_ref().is_err_and(read::is_unfinished) {
                (entry.offset, entry.may_grow) = (start, true);
                datum = read::read_datum(&mut entry, &mut false);
                entry.may_grow = false;
            }
            if !matches!(datum, Ok(Some(_))) {
                return entry.text;
            }
        }
    }

    fn bound_names(&self) -> Vec<String> {
        #[cfg(feature = "dialects")]
        if let Some(names) = self.in_own_dialect(|it| it.names(self)) {
            return names.into_iter().flatten().collect::<BTreeSet<_>>().into_iter().collect();
        }
        let standard = index::entries().filter(|entry| !entry.is_private()).map(|entry| entry.name);
        let standard = standard.chain(Core::ALL.iter().map(|core| core.name()));
        let mut names: BTreeSet<String> = standard.map(String::from).collect();
        for (name, binding) in self.0.interaction_environment().bindings() {
            let is_bound = match &binding {
                Binding::Own(Meaning::Variable(global)) => global.value() != Word::UNBOUND,
                _ => true,
            };
            if is_bound && matches!(name.origin(), Origin::Plain) {
                names.insert(name.text().into());
            }
        }
        names.into_iter().collect()
    }

    fn reference() -> String {
        reference::page()
    }

    fn documentation(&self, name: &str) -> Result<String> {
        #[cfg(feature = "dialects")]
        if let Some(text) = self.in_own_dialect(|it| it.documentation(self, name)) {
            return text;
        }
        let environment = self.0.interaction_environment();
        let meaning = self.0.evaluation(|| environment.meaning(&Name::new(name), &*self.0))?;
        let entry = match meaning {
            Meaning::Core(core) => return Ok(Article::of_core(core).to_string()),
            Meaning::Macro(_) => index::find(name).filter(|entry| {
                !entry.is_private() && matches!(entry.definition, Definition::Macro(_))
            }),
            Meaning::Variable(global) => match global.as_standard() {
                Some(standard) => index::find(standard),
                None => return Ok(format!("{name} is {}", brief(self.0.lookup(name)?))),
            },
        };
        Ok(match entry {
            Some(entry) => Article::of_entry(entry).to_string(),
            None => format!("{name} is a macro"),
        })
    }
}

/// More methods of [`Builder`].
pub trait BuilderTooling {
    /// Compiles code once it has run this many times.
    #[cfg(feature = "jit")]
    fn jit_threshold(self, runs: u16) -> Builder;

    /// Collects after every allocation, and verifies the heap each time.
    fn stress_collector(self) -> Builder;
}

impl BuilderTooling for Builder {
    #[cfg(feature = "jit")]
    fn jit_threshold(mut self, runs: u16) -> Builder {
        self.options.jit_threshold = Some(runs);
        self
    }

    fn stress_collector(mut self) -> Builder {
        self.options.stress = true;
        self
    }
}

/// The text of a REPL entry, which takes in more lines as the reader needs them.
struct Typed<Lines> {
    text: String,
    offset: usize,
    next_line: Lines,
    may_grow: bool,
}

impl<Lines: FnMut() -> Option<String>> CharSource for Typed<Lines> {
    fn peek(&mut self) -> io::Result<Option<char>> {
        if self.offset == self.text.len() && self.may_grow {
            match (self.next_line)() {
                Some(line) => self.text.push_str(&line),
                None => self.may_grow = false,
            }
        }
        Ok(Iterator::next(&mut self.text[self.offset..].chars()))
    }

    fn next(&mut self) -> io::Result<Option<char>> {
        let next = self.peek()?;
        self.offset += next.map_or(0, char::len_utf8);
        Ok(next)
    }
}
