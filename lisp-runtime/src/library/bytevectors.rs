//! Bytevectors, and UTF-8 conversion to and from strings.

use super::buffers::{self, cell_at, checked_range, utf8_length};
use super::{Mutable, Variadic};
use crate::fault::{Fault, Outcome};
use crate::value::{Bytes, Text, Word};

primitives! {
    /// Whether `value` is a bytevector.
    "bytevector?" fn is_bytevector(_, value: Word) -> bool {
        value.as_bytevector().is_some()
    }

    /// A bytevector of `length` copies of `fill`, or of zero.
    "make-bytevector" fn make_bytevector(cx, length: usize, fill: Option<u8>) -> Outcome<Bytes> {
        buffers::filled(cx, length, fill.unwrap_or(0))
    }

    /// A bytevector of these bytes.
    "bytevector" fn bytevector(cx, bytes: Variadic<u8>) -> Outcome<Bytes> {
        buffers::collect(cx, bytes.iter())
    }

    /// The number of bytes in `bytevector`.
    "bytevector-length" fn length(_, bytevector: Bytes) -> usize {
        bytevector.len()
    }

    /// The byte of `bytevector` at `index`, counting from zero.
    "bytevector-u8-ref" fn get(_, bytevector: Bytes, index: usize) -> Outcome<u8> {
        Ok(cell_at(&bytevector, index)?.get())
    }

    /// Stores `byte` at `index` of `bytevector`.
    "bytevector-u8-set!" fn set(_, bytevector: Mutable<Bytes>, index: usize, byte: u8) -> Outcome<()> {
        cell_at(&bytevector.0, index).map(|cell| cell.set(byte))
    }

    /// A new bytevector with the bytes of `bytevector` from `start` to `end`.
    "bytevector-copy" fn copy(
        cx, bytevector: Bytes, start: Option<usize>, end: Option<usize>,
    ) -> Outcome<Bytes> {
        buffers::slice(cx, bytevector, checked_range(bytevector, start, end)?)
    }

    /// Copies `source` from `start` to `end` into `target` at index `at`. The two may overlap.
    "bytevector-copy!" fn copy_into(
        cx, target: Mutable<Bytes>, at: usize, source: Bytes, start: Option<usize>, end: Option<usize>,
    ) -> Outcome<()> {
        buffers::copy_into(cx, target.0, at, source, checked_range(source, start, end)?)
    }

    /// Stores `fill` in `bytevector` from `start` to `end`.
    "bytevector-fill!" fn fill(
        cx, bytevector: Mutable<Bytes>, fill: u8, start: Option<usize>, end: Option<usize>,
    ) -> Outcome<()> {
        buffers::fill(cx, bytevector.0, fill, checked_range(bytevector.0, start, end)?)
    }

    /// A new bytevector with the bytes of all `bytevectors` in order.
    "bytevector-append" fn append(cx, bytevectors: Variadic<Bytes>) -> Outcome<Bytes> {
        buffers::append(cx, bytevectors)
    }

    /// The string that the bytes from `start` to `end` encode. Fails unless they are UTF-8.
    "utf8->string" fn decode(
        cx, bytevector: Bytes, start: Option<usize>, end: Option<usize>,
    ) -> Outcome<Text> {
        let range = checked_range(bytevector, start, end)?;
        cx.charge(range.len())?;
        bytevector.with_bytes(|bytes| match str::from_utf8(&bytes[range.clone()]) {
            Ok(text) => Ok(cx.heap.string(text)?),
            Err(error) => {
                let index = range.start + error.valid_up_to();
                Err(Fault::invalid(format!("not valid UTF-8 at index {index}"), bytevector.word()))
            }
        })
    }

    /// The UTF-8 encoding of the characters of `string` from `start` to `end`.
    "string->utf8" fn encode(cx, string: Text, start: Option<usize>, end: Option<usize>) -> Outcome<Bytes> {
        let characters = &string.cells()[checked_range(string, start, end)?];
        let result = buffers::allocate(cx, utf8_length(characters))?;
        let mut cells = result.cells().iter();
        for character in characters {
            let mut encoded = [0; 4];
            let bytes = character.get().encode_utf8(&mut encoded).bytes();
            bytes.zip(&mut cells).for_each(|(byte, cell)| cell.set(byte));
        }
        Ok(result)
    }
}
