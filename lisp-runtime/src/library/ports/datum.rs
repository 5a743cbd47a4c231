//! `read`: runs the reader over a port, under the limits of the interpreter.

use super::TextInput;
use super::input::{Decoded, Reader};
use super::reading::with_text;
use crate::error::ErrorKind;
use crate::fault::{Cause, Fault, Outcome};
use crate::heap::Exhausted;
use crate::number::{Failure, Number, Work};
use crate::read::{CharSource, read_datum};
use crate::syntax::{ReadError, ToData};
use std::io;

/// Shows the reader a port's characters without consuming them.
struct Lookahead<'a, 'b> {
    reader: &'a mut Reader<'b>,
    offset: usize,
    /// An estimate of the syntax tree so far, which lives outside the heap.
    tree_bytes: usize,
    reserved_bytes: usize,
    is_in_word: bool,
    /// The reader passes on only `io::Error`, so the real cause waits here.
    fault: Option<Fault>,
}

impl Lookahead<'_, '_> {
    const CHARACTER_BYTES: usize = 4;
    const NODE_BYTES: usize = 64;
    const RESERVED_AT_ONCE: usize = 2048;

    #[cold]
    fn current(&mut self) -> Outcome<Option<char>> {
        match self.reader.character_at(self.offset)? {
            Decoded::Character(character) => Ok(Some(character)),
            Decoded::End => Ok(None),
            Decoded::Invalid(length) => {
                let fault = self.reader.invalid_text(self.offset);
                self.offset += length;
                Err(fault)
            }
        }
    }

    /// The next character, if it is ASCII and in the buffer.
    #[inline(always)]
    fn at_hand(&self) -> Option<char> {
        self.reader
            .available()
            .get(self.offset)
            .filter(|byte| byte.is_ascii())
            .map(|&byte| byte.into())
    }

    #[inline(always)]
    fn pass(&mut self, character: char) -> Outcome<()> {
        self.offset += character.len_utf8();
        let was_in_word = std::mem::replace(&mut self.is_in_word, character.is_alphanumeric());
        let may_start_node = !(character.is_whitespace() || was_in_word && self.is_in_word);
        self.tree_bytes += if may_start_node { Self::NODE_BYTES } else { Self::CHARACTER_BYTES };
        self.reader.cx.charge(1)?;
        if self.tree_bytes > self.reserved_bytes {
            self.reserved_bytes = self.tree_bytes + Self::RESERVED_AT_ONCE;
            self.reader.cx.heap.reserve(self.reserved_bytes)?;
        }
        Ok(())
    }

    #[cold]
    fn keep(&mut self, fault: Fault) -> io::Error {
        self.fault.get_or_insert(fault);
        io::ErrorKind::Other.into()
    }
}

impl CharSource for Lookahead<'_, '_> {
    #[inline(always)]
    fn peek(&mut self) -> io::Result<Option<char>> {
        match self.at_hand() {
            Some(character) => Ok(Some(character)),
            None => self.current().map_err(|fault| self.keep(fault)),
        }
    }

    #[inline(always)]
    fn next(&mut self) -> io::Result<Option<char>> {
        let Some(character) = self.peek()? else { return Ok(None) };
        self.pass(character).map_err(|fault| self.keep(fault))?;
        Ok(Some(character))
    }

    fn number(&mut self, token: &str) -> Result<Option<Number>, ReadError> {
        let parsed = Number::parse_metered(Work::of(self.reader.cx), token, 10);
        // An exact number with an exponent is much larger than its text.
        self.tree_bytes += parsed.iter().flatten().map(Number::bytes).sum::<usize>();
        parsed.map_err(|failure| match failure {
            Failure::TooLarge | Failure::DivisionByZero | Failure::Undefined(_) => {
                Number::unreadable(token, &failure)
            }
            Failure::NoRoom(_) | Failure::Stopped(_) => self.keep(failure.into()).into(),
        })
    }
}

fn read_value(reader: &mut Reader) -> Outcome {
    let (cx, mut folds_case) = (reader.cx, reader.input.folds_case);
    let mut source = Lookahead {
        reader,
        offset: 0,
        tree_bytes: 0,
        reserved_bytes: 0,
        is_in_word: false,
        fault: None,
    };
    let syntax = read_datum(&mut source, &mut folds_case);
    let Lookahead { offset, tree_bytes, fault, .. } = source;
    let result = match (fault, syntax) {
        (Some(fault), _) if matches!(*fault.0, Cause::Exhausted(_)) => return Err(fault),
        (Some(fault), _) => Err(fault),
        (None, Ok(Some(syntax))) => match syntax.to_datum(&cx.heap) {
            Err(error) if error.kind() == ErrorKind::OutOfMemory => {
                return Err(Exhausted { bytes: tree_bytes }.into());
            }
            datum => datum.map_err(datum_fault),
        },
        (None, Ok(None)) => Ok(reader.consume_end()),
        (None, Err(error)) => Err(datum_fault(error.into())),
    };
    reader.consume(offset);
    reader.input.folds_case = folds_case;
    result
}

/// A position in the middle of a port means little, so the error is placed at the call of `read`.
fn datum_fault(error: crate::error::Error) -> Fault {
    match error.kind() {
        ErrorKind::Read | ErrorKind::Syntax => Fault::new(ErrorKind::Read, error.message(), &[]),
        _ => error.into(),
    }
}

primitives! {
    /// The next datum of `port`, or the end-of-file object. Bad syntax raises a `read-error?`.
    "read" fn read(cx, port: Option<TextInput>) -> Outcome {
        with_text(cx, port, read_value)
    }
}
