//! Prints a container on one line. The open containers are on a list, not on the Rust stack.

use super::atoms::{BRIEF_ITEMS, write_atom, write_type_name};
use super::labels::{Label, Labels, is_container, part};
use super::{Sink, Style};
use crate::value::{Kind, Word, slot};
use smallvec::SmallVec;
use std::fmt;

const BRIEF_DEPTH: usize = 8;
/// After this many bytes, `Style::Brief` only closes what is open.
const BRIEF_BYTES: usize = 200;

pub(super) struct Printer {
    pub labels: Labels,
    style: Style,
}

/// A container whose opening has been printed.
struct Open {
    /// The rest of a list, or the whole of any other container.
    rest: Word,
    /// How many items have been printed.
    count: usize,
    shape: ContainerKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ContainerKind {
    List,
    Vector,
    Record,
    Values,
    /// An error object: its message, and then its irritants as the rest of a list.
    Error,
}

impl Printer {
    pub fn new(sink: &mut dyn Sink, root: Word, style: Style) -> Result<Printer, fmt::Error> {
        Ok(Printer { labels: Labels::find(sink, root, style)?, style })
    }

    /// Prints the root, or a value inside it.
    pub fn print(&mut self, sink: &mut dyn Sink, word: Word) -> fmt::Result {
        if self.style == Style::Brief {
            let written = std::cell::Cell::new(0);
            let mut sink = Counting { sink, written: &written };
            self.walk(&mut sink, word, |open, depth| {
                open.count >= BRIEF_ITEMS || depth > BRIEF_DEPTH || written.get() > BRIEF_BYTES
            })
        } else {
            self.walk(sink, word, |_, _| false)
        }
    }

    fn walk(
        &mut self,
        sink: &mut dyn Sink,
        word: Word,
        is_enough: impl Fn(&Open, usize) -> bool,
    ) -> fmt::Result {
        let mut stack = SmallVec::<[Open; 16]>::new();
        stack.extend(self.begin(sink, word)?);
        while let depth = stack.len()
            && let Some(open) = stack.last_mut()
        {
            let shape = open.shape;
            if open.has_more() && !is_enough(open, depth) {
                let item = self.next_item(sink, open)?;
                if let Some(inner) = self.begin(sink, item)? {
                    if depth == stack.capacity() {
                        sink.spend(0, 2 * depth * size_of::<Open>())?;
                        stack.try_reserve(depth).map_err(|_| fmt::Error)?;
                    }
                    stack.push(inner);
                }
                continue;
            }
            if open.has_more() {
                sink.write_str(if open.needs_space() { " ..." } else { "..." })?;
            }
            sink.write_str(match shape {
                ContainerKind::List | ContainerKind::Vector => ")",
                ContainerKind::Record | ContainerKind::Error => ">",
                ContainerKind::Values => "",
            })?;
            stack.pop();
        }
        Ok(())
    }

    /// Prints all of an atom or a reference, or the opening of a container.
    fn begin(&mut self, sink: &mut dyn Sink, word: Word) -> Result<Option<Open>, fmt::Error> {
        if !is_container(word) {
            return write_atom(sink, word, self.style).map(|()| None);
        }
        if !self.write_label(sink, word)? {
            return Ok(None);
        }
        let shape = if let Some(record) = word.as_record() {
            sink.write_str("#<")?;
            write_type_name(sink, record.record_type(), self.style)?;
            ContainerKind::Record
        } else if word.as_kind(Kind::Condition).is_some() {
            sink.write_str("#<error")?;
            ContainerKind::Error
        } else if word.as_kind(Kind::Values).is_some() {
            // In a message, bare values would read as part of the sentence.
            if self.style == Style::Brief {
                sink.write_str("#<values")?;
                ContainerKind::Record
            } else {
                ContainerKind::Values
            }
        } else if word.is_pair() {
            sink.write_str("(")?;
            ContainerKind::List
        } else {
            sink.write_str("#(")?;
            ContainerKind::Vector
        };
        Ok(Some(Open { rest: word, count: 0, shape }))
    }

    /// Prints the label of `word`, if it has one, and says whether its contents must follow.
    pub fn write_label(&mut self, sink: &mut dyn Sink, word: Word) -> Result<bool, fmt::Error> {
        match self.labels.take(word) {
            Some(label) => write!(sink, "{label}").map(|()| matches!(label, Label::Definition(_))),
            None => Ok(true),
        }
    }

    /// Prints what comes before the next item of `open`, and gives that item.
    fn next_item(&self, sink: &mut dyn Sink, open: &mut Open) -> Result<Word, fmt::Error> {
        let (rest, index, is_spaced) = (open.rest, open.count, open.needs_space());
        open.count += 1;
        if is_spaced {
            sink.write_str(" ")?;
        }
        if let (ContainerKind::Error, 0, Some(condition)) = (open.shape, index, rest.as_object()) {
            open.rest = condition.get(slot::IRRITANTS);
            return Ok(condition.get(slot::MESSAGE));
        }
        if let ContainerKind::List | ContainerKind::Error = open.shape {
            // A labelled pair cannot continue a list, for its label needs a place to stand.
            if let Some(pair) = rest.as_pair()
                && !(is_spaced && self.labels.contains(rest))
            {
                open.rest = pair.cdr();
                return Ok(pair.car());
            }
            open.rest = Word::NIL;
            return sink.write_str(". ").map(|()| rest);
        }
        if let Some(record) = rest.as_record()
            && let Some(name) = record.record_type().field_names().get(index)
        {
            write_atom(sink, name, self.style)?;
            sink.write_str(": ")?;
        }
        part(rest, index).ok_or(fmt::Error)
    }
}

impl Open {
    fn has_more(&self) -> bool {
        match self.shape {
            ContainerKind::List | ContainerKind::Error => self.rest != Word::NIL,
            _ => part(self.rest, self.count).is_some(),
        }
    }

    fn needs_space(&self) -> bool {
        self.count > 0 || matches!(self.shape, ContainerKind::Record | ContainerKind::Error)
    }
}

struct Counting<'a> {
    sink: &'a mut dyn Sink,
    written: &'a std::cell::Cell<usize>,
}

impl fmt::Write for Counting<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.written.set(self.written.get() + text.len());
        self.sink.write_str(text)
    }
}

impl Sink for Counting<'_> {}
