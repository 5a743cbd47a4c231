//! The text that a dialect's reader takes.
//!
//! At a REPL it arrives a line at a time. The reader asks for the next only where the text cannot
//! end, so a form of any length is read once.

use std::borrow::Cow;

pub struct LineInput<'a> {
    text: Cow<'a, str>,
    offset: usize,
    next_line: Option<&'a mut dyn FnMut() -> Option<String>>,
}

impl<'a> LineInput<'a> {
    pub fn whole(text: &'a str) -> Self {
        LineInput { text: text.into(), offset: 0, next_line: None }
    }

    pub fn by_lines(first: &'a str, next_line: &'a mut dyn FnMut() -> Option<String>) -> Self {
        LineInput { next_line: Some(next_line), ..LineInput::whole(first) }
    }

    /// What has arrived and is not yet taken.
    #[inline]
    pub fn rest(&self) -> &str {
        &self.text[self.offset..]
    }

    #[inline]
    pub fn take(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|next| self.offset += next.len_utf8())
    }

    /// The place of the next character, which holds until `refill`.
    pub fn mark(&self) -> usize {
        self.offset
    }

    pub fn since(&self, mark: usize) -> &str {
        &self.text[mark..self.offset]
    }

    /// Asks for another line if all has been taken. For use inside a form.
    pub fn refill(&mut self) {
        if self.offset < self.text.len() {
            return;
        }
        match self.next_line.as_mut().and_then(|next_line| next_line()) {
            Some(line) => (self.text, self.offset) = (line.into(), 0),
            None => self.next_line = None,
        }
    }
}
