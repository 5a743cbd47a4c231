//! The procedures that take characters and bytes from a port.

use super::input::{Decoded, Reader, read_from};
use super::standard::{Stream, or_current};
use super::{ByteInput, TextInput};
use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::library::Mutable;
use crate::library::buffers::checked_range;
use crate::value::{Bytes, Word};

#[inline]
pub(super) fn with_text<T>(
    cx: &Context,
    port: Option<TextInput>,
    read: impl FnOnce(&mut Reader) -> Outcome<T>,
) -> Outcome<T> {
    read_from(cx, or_current(cx, port, Stream::Input)?.0, read)
}

#[inline]
fn with_bytes<T>(
    cx: &Context,
    port: Option<ByteInput>,
    read: impl FnOnce(&mut Reader) -> Outcome<T>,
) -> Outcome<T> {
    read_from(cx, or_current(cx, port, Stream::Input)?.0, read)
}

/// Consumes up to the end of the bad bytes, so that a handler can read on.
#[cold]
fn skip_invalid(reader: &mut Reader, offset: usize, length: usize) -> Fault {
    let fault = reader.invalid_text(offset);
    reader.consume(offset + length);
    fault
}

/// Whether `bytes` start with a whole character, or with what can never become one.
fn holds_a_character(bytes: &[u8]) -> bool {
    match str::from_utf8(&bytes[..bytes.len().min(size_of::<char>())]) {
        Ok(text) => !text.is_empty(),
        Err(error) => error.valid_up_to() > 0 || error.error_len().is_some(),
    }
}

/// The offset of the next line end, or of the end of the input.
fn line_length(reader: &mut Reader) -> Outcome<usize> {
    let mut length = 0;
    loop {
        let fresh = &reader.available()[length..];
        let ending = fresh.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        let scanned = ending.unwrap_or(fresh.len());
        reader.cx.charge(scanned)?;
        length += scanned;
        if ending.is_some() || !reader.fetch()? {
            return Ok(length);
        }
    }
}

/// How many of the next `wanted` bytes there are; `None` if the input ends before the first.
fn gather_bytes(reader: &mut Reader, wanted: usize) -> Outcome<Option<usize>> {
    let mut count = 0;
    while count < wanted && reader.byte_at(count)?.is_some() {
        let gathered = reader.available().len().min(wanted);
        reader.cx.charge(gathered - count)?;
        count = gathered;
    }
    Ok((count > 0 || wanted == 0).then_some(count))
}

primitives! {
    /// The next character of `port`, or the end-of-file object.
    "read-char" fn read_char(cx, port: Option<TextInput>) -> Outcome {
        with_text(cx, port, |reader| match reader.character_at(0)? {
            Decoded::Character(character) => {
                reader.consume(character.len_utf8());
                Ok(Word::character(character))
            }
            Decoded::Invalid(length) => Err(skip_invalid(reader, 0, length)),
            Decoded::End => Ok(reader.consume_end()),
        })
    }

    /// What `read-char` would return, without consuming it.
    "peek-char" fn peek_char(cx, port: Option<TextInput>) -> Outcome {
        with_text(cx, port, |reader| match reader.character_at(0)? {
            Decoded::Character(character) => Ok(Word::character(character)),
            Decoded::Invalid(_) => Err(reader.invalid_text(0)),
            Decoded::End => Ok(Word::EOF),
        })
    }

    /// The next line without its ending, which is LF, CRLF or CR; or the end-of-file object.
    "read-line" fn read_line(cx, port: Option<TextInput>) -> Outcome {
        with_text(cx, port, |reader| {
            let length = line_length(reader)?;
            if reader.available().is_empty() {
                return Ok(reader.consume_end());
            }
            let line = match str::from_utf8(&reader.available()[..length]) {
                Ok(line) => Ok(cx.heap.string(line)?.word()),
                Err(error) => Err(reader.invalid_text(error.valid_up_to())),
            };
            reader.consume_line(length);
            line
        })
    }

    /// The next `count` characters, or as many as are left; the end-of-file object if none is.
    "read-string" fn read_string(cx, count: usize, port: Option<TextInput>) -> Outcome {
        with_text(cx, port, |reader| {
            let mut length = 0;
            for _ in 0..count {
                cx.charge(1)?;
                match reader.character_at(length)? {
                    Decoded::Character(character) => length += character.len_utf8(),
                    Decoded::Invalid(bad) => return Err(skip_invalid(reader, length, bad)),
                    Decoded::End if length == 0 => return Ok(reader.consume_end()),
                    Decoded::End => break,
                }
            }
            let string = cx.heap.string(&String::from_utf8_lossy(&reader.available()[..length]))?;
            reader.consume(length);
            Ok(string.word())
        })
    }

    /// Whether `read-char` would return without waiting.
    "char-ready?" fn is_char_ready(cx, port: Option<TextInput>) -> Outcome<bool> {
        with_text(cx, port, |reader| reader.is_ready(holds_a_character))
    }

    /// The next byte of `port`, or the end-of-file object.
    "read-u8" fn read_u8(cx, port: Option<ByteInput>) -> Outcome {
        with_bytes(cx, port, |reader| {
            let Some(byte) = reader.byte_at(0)? else { return Ok(reader.consume_end()) };
            reader.consume(1);
            Ok(Word::small(byte.into()))
        })
    }

    /// What `read-u8` would return, without consuming it.
    "peek-u8" fn peek_u8(cx, port: Option<ByteInput>) -> Outcome {
        with_bytes(cx, port, |reader| {
            Ok(reader.byte_at(0)?.map_or(Word::EOF, |byte| Word::small(byte.into())))
        })
    }

    /// Whether `read-u8` would return without waiting.
    "u8-ready?" fn is_u8_ready(cx, port: Option<ByteInput>) -> Outcome<bool> {
        with_bytes(cx, port, |reader| reader.is_ready(|bytes| !bytes.is_empty()))
    }

    /// The next `count` bytes, or as many as are left; the end-of-file object if none is.
    "read-bytevector" fn read_bytevector(cx, count: usize, port: Option<ByteInput>) -> Outcome {
        with_bytes(cx, port, |reader| {
            let Some(count) = gather_bytes(reader, count)? else { return Ok(reader.consume_end()) };
            let bytes = cx.heap.bytevector(&reader.available()[..count])?;
            reader.consume(count);
            Ok(bytes.word())
        })
    }

    /// Fills `target` from `start` to `end` with the next bytes. Returns how many it read, or the
    /// end-of-file object if none is left.
    "read-bytevector!" fn read_into_bytevector(
        cx, target: Mutable<Bytes>, port: Option<ByteInput>, start: Option<usize>, end: Option<usize>,
    ) -> Outcome {
        let cells = &target.0.cells()[checked_range(target.0, start, end)?];
        with_bytes(cx, port, |reader| {
            let Some(count) = gather_bytes(reader, cells.len())? else {
                return Ok(reader.consume_end());
            };
            cells.iter().zip(reader.available()).for_each(|(cell, &byte)| cell.set(byte));
            reader.consume(count);
            Ok(Word::count(count))
        })
    }
}
