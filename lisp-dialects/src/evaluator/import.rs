//! Makes a value from Rust or from another dialect one of an evaluator's own.
//!
//! A list is copied only if something in it must change, so a list that an evaluator gave out
//! comes back as the same object.

use super::{Evaluator, has_type};
use lisp_runtime::context::Context;
use lisp_runtime::error::{Error, ErrorKind, Result};
use lisp_runtime::print::brief;
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::value::{Kind, Word, slot};
use rapidhash::RapidHashMap;

pub(crate) fn import(dialect: &Evaluator, cx: &Context, value: Word) -> Result<Word> {
    Importer { dialect, cx, seen: RapidHashMap::default() }.value(value)
}

pub(crate) fn refusal(expected: &str, found: Word) -> Error {
    Error::new(ErrorKind::Conversion, format!("expected {expected}, got {}", brief(found)))
}

impl Evaluator {
    /// Whether `value` is one of this dialect's functions, macros or built-ins.
    pub(crate) fn owns(&self, value: Word) -> bool {
        has_type(value, |name| name.split_once('-').is_some_and(|(owner, _)| owner == self.name))
    }

    /// The function behind a procedure that this dialect has exported; anything else as it is.
    pub(crate) fn unwrapped(&self, value: Word) -> Word {
        let inside = value.as_kind(Kind::CaseLambda).map(|wrapper| wrapper.get(slot::NAME));
        inside.filter(|&inside| self.owns(inside)).unwrap_or(value)
    }
}

struct Importer<'a> {
    dialect: &'a Evaluator,
    cx: &'a Context,
    /// What each pair has become; `None` while it is being imported.
    seen: RapidHashMap<Word, Option<Word>>,
}

impl Importer<'_> {
    fn value(&mut self, value: Word) -> Result<Word> {
        // Importing a string or a number may go through all of it.
        self.cx.charge(1 + value.as_object().map_or(0, |object| object.len() / 8))?;
        match value.is_pair() {
            true => with_room(|| self.list(value))?,
            false => (self.dialect.import_atom)(self.cx, self.dialect.unwrapped(value)),
        }
    }

    fn list(&mut self, list: Word) -> Result<Word> {
        let (mut rest, mut items) = (list, Vec::new());
        while let Some(pair) = rest.as_pair().filter(|_| !self.seen.contains_key(&rest)) {
            self.seen.insert(rest, None);
            items.push((pair, self.value(pair.car())?));
            rest = pair.cdr();
        }
        let mut result = match self.seen.get(&rest) {
            Some(&Some(imported)) => imported,
            _ if rest != Word::NIL && !self.dialect.has_dotted_lists => {
                return Err(refusal("a proper list with no cycle", list));
            }
            Some(None) => rest,
            None => self.value(rest)?,
        };
        for (pair, item) in items.into_iter().rev() {
            let is_same = item == pair.car() && result == pair.cdr();
            result = if is_same { pair.word() } else { self.cx.heap.cons(item, result) };
            self.seen.insert(pair.word(), Some(result));
        }
        Ok(result)
    }
}
