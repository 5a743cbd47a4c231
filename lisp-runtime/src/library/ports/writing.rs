//! The procedures that send characters, bytes and printed values to a port.

use super::output::{Writer, write_to};
use super::standard::{Stream, or_current};
use super::{ByteOutput, OutputPort, TextOutput};
use crate::context::Context;
use crate::fault::Outcome;
use crate::library::buffers::checked_range;
use crate::print::{self, Style};
use crate::value::{Bytes, Text, Word};
use std::cell::Cell;
use std::fmt::{self, Write};

#[inline]
pub(super) fn with_text(
    cx: &Context,
    port: Option<TextOutput>,
    write: impl FnOnce(&mut Writer) -> fmt::Result,
) -> Outcome<()> {
    write_to(cx, or_current(cx, port, Stream::Output)?.0, write)
}

/// Writes to the current output port.
pub fn write_to_output(cx: &Context, text: &str) -> Outcome<()> {
    with_text(cx, None, |writer| writer.write_str(text))
}

fn print_to(cx: &Context, port: Option<TextOutput>, value: Word, style: Style) -> Outcome<()> {
    with_text(cx, port, |writer| print::print(writer, value, style))
}

primitives! {
    /// Prints `value` so that `read` gives it back. Only cycles get datum labels.
    "write" fn write(cx, value: Word, port: Option<TextOutput>) -> Outcome<()> {
        print_to(cx, port, value, Style::Write)
    }

    /// As `write`, with a datum label for each pair, vector and record that appears twice.
    "write-shared" fn write_shared(cx, value: Word, port: Option<TextOutput>) -> Outcome<()> {
        print_to(cx, port, value, Style::Shared)
    }

    /// As `write`, with no datum labels. A cyclic value prints without end.
    "write-simple" fn write_simple(cx, value: Word, port: Option<TextOutput>) -> Outcome<()> {
        print_to(cx, port, value, Style::Simple)
    }

    /// Prints `value` for people: strings, characters and symbols have no quotes or escapes.
    "display" fn display(cx, value: Word, port: Option<TextOutput>) -> Outcome<()> {
        print_to(cx, port, value, Style::Display)
    }

    /// As `write`, but broken into indented lines of 79 columns, and ending in a newline.
    "pretty-print" fn pretty_print(cx, value: Word, port: Option<TextOutput>) -> Outcome<()> {
        with_text(cx, port, |writer| print::pretty_print(writer, value))
    }

    /// Writes a line feed.
    "newline" fn newline(cx, port: Option<TextOutput>) -> Outcome<()> {
        write_char(cx, '\n', port)
    }

    /// Writes `character` itself.
    "write-char" fn write_char(cx, character: char, port: Option<TextOutput>) -> Outcome<()> {
        with_text(cx, port, |writer| writer.write_char(character))
    }

    /// Writes the characters of `string` from `start` to `end`.
    "write-string" fn write_string(
        cx, string: Text, port: Option<TextOutput>, start: Option<usize>, end: Option<usize>,
    ) -> Outcome<()> {
        let cells = &string.cells()[checked_range(string, start, end)?];
        with_text(cx, port, |writer| print::write_characters(writer, cells.iter().map(Cell::get)))
    }

    /// Writes one byte.
    "write-u8" fn write_u8(cx, byte: u8, port: Option<ByteOutput>) -> Outcome<()> {
        write_to(cx, or_current(cx, port, Stream::Output)?.0, |writer| writer.write_bytes(&[byte]))
    }

    /// Writes the bytes of `bytevector` from `start` to `end`.
    "write-bytevector" fn write_bytevector(
        cx, bytevector: Bytes, port: Option<ByteOutput>, start: Option<usize>, end: Option<usize>,
    ) -> Outcome<()> {
        let range = checked_range(bytevector, start, end)?;
        write_to(cx, or_current(cx, port, Stream::Output)?.0, |writer| {
            bytevector.with_bytes(|bytes| writer.write_bytes(&bytes[range]))
        })
    }

    /// Sends what `port` has buffered to its file or stream.
    "flush-output-port" fn flush_output_port(cx, port: Option<OutputPort>) -> Outcome<()> {
        write_to(cx, or_current(cx, port, Stream::Output)?.0, |writer| writer.flush())
    }
}
