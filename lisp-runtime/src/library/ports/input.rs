//! The state of an input port. An operation looks ahead as far as it needs, makes its result, and
//! only then consumes.

use super::source::ByteSource;
use super::{AnyPort, Channel, borrow, closed, flush_standard};
use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::heap::Exhausted;
use crate::value::{Header, Word};
use std::io;

const STREAM_BUFFER_BYTES: usize = 8 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// A string, a bytevector or a file.
    Stored,
    Standard,
}

pub(super) struct Input {
    /// `buffer[start..end]` has been read from the stream and not yet consumed.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    stream: Option<Box<dyn ByteSource>>,
    origin: Origin,
    /// The stream has reported its end, and no procedure has returned that yet. A terminal
    /// reports it only once.
    is_at_end: bool,
    /// A line ended in a carriage return that was the last byte at hand. Waiting to see whether
    /// a line feed follows could block.
    skips_line_feed: bool,
    is_closed: bool,
    /// Whether `read` has met `#!fold-case`.
    pub folds_case: bool,
}

impl Input {
    pub fn in_memory(buffer: Vec<u8>) -> Input {
        Input {
            start: 0,
            end: buffer.len(),
            buffer,
            stream: None,
            origin: Origin::Stored,
            is_at_end: false,
            skips_line_feed: false,
            is_closed: false,
            folds_case: false,
        }
    }

    pub fn from_stream(stream: Box<dyn ByteSource>, origin: Origin) -> Input {
        Input { stream: Some(stream), origin, ..Input::in_memory(Vec::new()) }
    }

    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    pub fn capacity(&self) -> usize {
        self.buffer.capacity()
    }

    pub fn close(&mut self) {
        *self = Input { is_closed: true, ..Input::in_memory(Vec::new()) };
    }
}

/// One operation on an open input port. Offsets count from the first byte not yet consumed.
pub(super) struct Reader<'a> {
    pub cx: &'a Context,
    pub input: &'a mut Input,
    port: AnyPort,
}

/// What stands at some offset of a textual port.
pub(super) enum Decoded {
    Character(char),
    /// This many bytes that are not UTF-8.
    Invalid(usize),
    End,
}

#[inline]
pub(super) fn read_from<T>(
    cx: &Context,
    port: AnyPort,
    read: impl FnOnce(&mut Reader) -> Outcome<T>,
) -> Outcome<T> {
    let Channel::Input(input) = &port.channel else {
        return Err(Fault::wrong_type("an input port", port.word()));
    };
    let input = &mut *borrow(input, port)?;
    if input.is_closed {
        return Err(closed(port));
    }
    read(&mut Reader { cx, input, port })
}

impl Reader<'_> {
    #[inline]
    pub fn available(&self) -> &[u8] {
        &self.input.buffer[self.input.start..self.input.end]
    }

    #[inline]
    pub fn consume(&mut self, count: usize) {
        self.input.start += count;
    }

    /// The end-of-file object. After it, the stream is asked again.
    pub fn consume_end(&mut self) -> Word {
        self.input.is_at_end = false;
        Word::EOF
    }

    /// Consumes a line of `length` bytes and its end, if it has one.
    pub fn consume_line(&mut self, length: usize) {
        let ending = match self.available()[length..] {
            [] => 0,
            [b'\r', b'\n', ..] => 2,
            [b'\r'] => {
                self.input.skips_line_feed = true;
                1
            }
            _ => 1,
        };
        self.consume(length + ending);
    }

    /// Whether the bytes at hand are `enough`, after taking in all that need no waiting.
    pub fn is_ready(&mut self, enough: fn(&[u8]) -> bool) -> Outcome<bool> {
        while !enough(self.available()) && !self.input.is_at_end {
            match self.input.stream.as_ref().and_then(|stream| stream.is_ready()) {
                None => break,
                Some(false) => return Ok(false),
                Some(true) => self.fetch()?,
            };
        }
        Ok(true)
    }

    #[inline]
    pub fn byte_at(&mut self, offset: usize) -> Outcome<Option<u8>> {
        while offset >= self.input.end - self.input.start {
            if !self.fetch()? {
                return Ok(None);
            }
        }
        Ok(Some(self.input.buffer[self.input.start + offset]))
    }

    #[inline]
    pub fn character_at(&mut self, offset: usize) -> Outcome<Decoded> {
        match self.byte_at(offset)? {
            Some(byte) if byte.is_ascii() => Ok(Decoded::Character(byte.into())),
            Some(_) => self.wide_character_at(offset),
            None => Ok(Decoded::End),
        }
    }

    fn wide_character_at(&mut self, offset: usize) -> Outcome<Decoded> {
        let mut length = 1;
        loop {
            if self.byte_at(offset + length)?.is_none() {
                return Ok(Decoded::Invalid(length));
            }
            length += 1;
            match str::from_utf8(&self.available()[offset..offset + length]) {
                Ok(text) => {
                    return Ok(text.chars().next().map_or(Decoded::End, Decoded::Character));
                }
                Err(error) if let Some(bad) = error.error_len() => {
                    return Ok(Decoded::Invalid(bad));
                }
                Err(_) => {}
            }
        }
    }

    /// The error for text that is not UTF-8 at `offset`.
    #[cold]
    pub fn invalid_text(&self, offset: usize) -> Fault {
        let byte = self.available().get(offset).copied().unwrap_or_default();
        let message = format!("the input is not valid UTF-8 (byte #x{byte:02x})");
        Fault::io(io::Error::new(io::ErrorKind::InvalidData, message), self.port.word())
    }

    /// Reads more from the stream, and says whether there was any.
    #[cold]
    pub fn fetch(&mut self) -> Outcome<bool> {
        if self.input.stream.is_none() || self.input.is_at_end {
            return Ok(false);
        }
        if self.input.origin != Origin::Stored {
            flush_standard(self.cx)?;
        }
        self.make_room()?;
        let input = &mut *self.input;
        let (Some(stream), room) = (&mut input.stream, &mut input.buffer[input.end..]) else {
            return Ok(false);
        };
        let count = loop {
            match stream.read(room) {
                Ok(count) => break count.min(room.len()),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {
                    self.cx.charge(1).and_then(|()| self.cx.meter.look())?
                }
                Err(error) => return Err(Fault::io(error, self.port.word())),
            }
        };
        input.end += count;
        input.is_at_end = count == 0;
        if std::mem::take(&mut input.skips_line_feed) && self.available().starts_with(b"\n") {
            self.consume(1);
        }
        self.cx.meter.look()?;
        Ok(count > 0)
    }

    fn make_room(&mut self) -> Result<(), Exhausted> {
        let input = &mut *self.input;
        if input.start > 0 {
            input.buffer.copy_within(input.start..input.end, 0);
            input.end -= std::mem::take(&mut input.start);
        }
        if input.end == input.buffer.len() {
            let extra = input.end.max(STREAM_BUFFER_BYTES);
            self.cx.heap.reserve(extra)?;
            if input.end > Header::MAX_LENGTH / 4 || input.buffer.try_reserve_exact(extra).is_err()
            {
                return Err(Exhausted { bytes: extra });
            }
            input.buffer.resize(input.end + extra, 0);
            self.port.set_external_bytes(&self.cx.heap, input.capacity());
        }
        Ok(())
    }
}
