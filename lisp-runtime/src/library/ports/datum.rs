//! `read`: runs the reader over a port, under the limits of the interpreter.

use super::TextInput;
use super::input::{Decoded, Reader};
use super::reading::with_text;
use crate::error::ErrorKind;
use crate::fault::{Cause, Fault, Outcome};
use crate::heap::Exhausted;
use crate::read::{CharSource, read_datum};
use std::io;

/// Shows the reader a port's characters without consuming them.
struct Lookahead<'a, 'b> {
    reader: &'a mut Reader<'b>,
    offset: usize,
    /// An estimate of the syntax tree so far, which lives outside the heap.
    tree_bytes: usize,
    is_in_word: bool,
    /// The reader passes on only `io::Error`, so the real cause waits here.
    fault: Option<Fault>,
}

impl Lookahead<'_, '_> {
    const CHARACTER_BYTES: usize = 4;
    const NODE_BYTES: usize = 64;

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

    fn advance(&mut self) -> Outcome<Option<char>> {
        let Some(character) = self.current()? else { return Ok(None) };
        self.offset += character.len_utf8();
        let was_in_word = std::mem::replace(&mut self.is_in_word, character.is_alphanumeric());
        let may_start_node = !(character.is_whitespace() || was_in_word && self.is_in_word);
        self.tree_bytes += if may_start_node { Self::NODE_BYTES } else { Self::CHARACTER_BYTES };
        self.reader.cx.charge(1)?;
        self.reader.cx.heap.reserve(self.tree_bytes)?;
        Ok(Some(character))
    }

    fn keep(&mut self, fault: Fault) -> io::Error {
        self.fault.get_or_insert(fault);
        io::ErrorKind::Other.into()
    }
}

impl CharSource for Lookahead<'_, '_> {
    fn peek(&mut self) -> io::Result<Option<char>> {
        self.current().map_err(|fault| self.keep(fault))
    }

    fn next(&mut self) -> io::Result<Option<char>> {
        self.advance().map_err(|fault| self.keep(fault))
    }
}

fn read_value(reader: &mut Reader) -> Outcome {
    let (cx, mut folds_case) = (reader.cx, reader.input.folds_case);
    let mut source = Lookahead { reader, offset: 0, tree_bytes: 0, is_in_word: false, fault: None };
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
        (None, Err(error)) => Err(datum_fault(error)),
    };
    reader.consume(offset);
    reader.input.folds_case = folds_case;
    result
}

/// A position in the middle of a port means little, so the error is placed at the call of `read`.
fn datum_fault(error: crate::Error) -> Fault {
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
