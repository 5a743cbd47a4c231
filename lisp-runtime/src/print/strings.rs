//! Prints a value into a string, which always has a bound.

use super::{Sink, Style, print};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::value::Word;
use std::fmt;

/// The bound that holds with no limit set. Text that reaches it ends in `...`.
const MAX_BYTES: usize = 1 << 28;
/// The most that printing a small value costs, at about a step for each byte.
const SMALL_STEPS: usize = 64 << 10;

/// The value as `write` shows it, cut short for an error message. Takes bounded time.
pub fn brief(word: Word) -> String {
    unmetered(word, Style::Brief)
}

/// The value as `display` shows it. No limit watches this, so it is for strings and symbols.
pub fn displayed(word: Word) -> String {
    unmetered(word, Style::Display)
}

pub(super) fn unmetered(word: Word, style: Style) -> String {
    let mut sink = Gatherer::new(Budget::Steps(usize::MAX));
    if print(&mut sink, word, style).is_err() {
        sink.text.push_str("...");
    }
    sink.text
}

/// The text of a value that is quick to print, and the steps that it took or that found it large.
pub fn if_small(word: Word, style: Style) -> (Option<String>, usize) {
    let mut sink = Gatherer::new(Budget::Steps(SMALL_STEPS));
    let is_whole = print(&mut sink, word, style).is_ok();
    (is_whole.then_some(sink.text), sink.spent.min(SMALL_STEPS))
}

/// The text of any value, at the expense of the evaluation in progress.
///
/// The text and the printer's tables may take as much as the whole memory limit, beside the heap.
/// So garbage makes no difference, and the caller need not collect.
pub fn metered(cx: &Context, word: Word, style: Style) -> Result<String> {
    let mut sink = Gatherer::new(Budget::Of(cx));
    if print(&mut sink, word, style).is_err() {
        cx.meter.check_stopped()?;
        if cx.heap.limit() != usize::MAX {
            return Err(Error::new(ErrorKind::OutOfMemory, "the value is too large to print"));
        }
        sink.text.push_str("...");
    }
    Ok(sink.text)
}

#[derive(Clone, Copy)]
enum Budget<'a> {
    Steps(usize),
    Of(&'a Context),
}

struct Gatherer<'a> {
    text: String,
    budget: Budget<'a>,
    spent: usize,
}

impl Gatherer<'_> {
    fn new(budget: Budget<'_>) -> Gatherer<'_> {
        Gatherer { text: String::new(), budget, spent: 0 }
    }
}

impl fmt::Write for Gatherer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.spend(text.len(), text.len())?;
        // Room for the closing `...` is kept too.
        let needed = text.len() + 3;
        if self.text.len() + needed > MAX_BYTES || self.text.try_reserve(needed).is_err() {
            return Err(fmt::Error);
        }
        self.text.push_str(text);
        Ok(())
    }
}

impl Sink for Gatherer<'_> {
    fn spend(&mut self, steps: usize, scratch_bytes: usize) -> fmt::Result {
        self.spent = self.spent.saturating_add(steps);
        let is_allowed = match self.budget {
            Budget::Steps(most) => self.spent <= most,
            Budget::Of(cx) => {
                cx.charge(steps).is_ok() && self.text.len() + scratch_bytes <= cx.heap.limit()
            }
        };
        if is_allowed { Ok(()) } else { Err(fmt::Error) }
    }

    fn check_time(&mut self) -> fmt::Result {
        match self.budget {
            Budget::Steps(_) => Ok(()),
            Budget::Of(cx) => cx.meter.check_time().map_err(|_| fmt::Error),
        }
    }

    /// The search takes four times the memory of a list, whose text may well fit.
    fn forgo_labels(&mut self) -> fmt::Result {
        match self.budget {
            Budget::Of(cx) if cx.heap.limit() != usize::MAX => Ok(()),
            _ => Err(fmt::Error),
        }
    }
}
