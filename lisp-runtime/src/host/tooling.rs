//! What the `lisp` command needs of an interpreter beyond the public API. All of it is hidden.

use super::lisp::Lisp;
use super::value::Value;
use crate::error::Result;
use crate::expand::{Binding, Core, Meaning};
use crate::heap::Statistics;
use crate::library::index::{self, Definition};
use crate::library::reference::{self, Article};
use crate::print::brief;
use crate::read::{self, CharSource};
use crate::syntax::{Name, Origin};
use crate::value::Word;
use std::collections::BTreeSet;
use std::io;

#[doc(hidden)]
impl Lisp {
    /// The collector's figures so far.
    pub fn statistics(&self) -> Statistics {
        self.heap().statistics()
    }

    /// From now on, looks for the peak of the live heap between the usual collections too.
    pub fn sample_live_heap(&self) {
        self.heap().enable_sampling();
    }

    /// Evaluates each form of `text` on its own, and hands its value to `receive`.
    pub fn eval_each(
        &self,
        name: &str,
        text: &str,
        mut receive: impl FnMut(Value) -> Result<()>,
    ) -> Result<()> {
        let mut forms = read::read_text(name, text)?.into_iter();
        forms.try_for_each(|form| receive(self.root(self.0.run_forms(vec![form])?)))
    }

    /// Adds lines to `text`, which ends with a newline, for as long as it stops inside a form.
    pub fn finish_entry(&self, text: String, next_line: impl FnMut() -> Option<String>) -> String {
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

    /// Every name that the top level has a value or a macro for, in order.
    pub fn bound_names(&self) -> Vec<String> {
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

    /// The text of `docs/reference.md`.
    pub fn reference() -> String {
        reference::page()
    }

    /// How a standard name is used and what it does; for any other name, what it holds.
    pub fn documentation(&self, name: &str) -> Result<String> {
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
