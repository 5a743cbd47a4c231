//! Spells the values that hold no others.

use super::{Sink, Style};
use crate::number::size_in_bits;
use crate::number::{Number, NumberWord};
use crate::read::{character_name, needs_bars};
use crate::unicode::is_invisible;
use crate::value::{Bytes, Kind, RecordType, Word};
use std::fmt;

/// How much of one value `Style::Brief` shows.
pub(super) const BRIEF_ITEMS: usize = 20;
const BRIEF_CHARACTERS: usize = 200;
const BRIEF_LIMBS: usize = 10;

pub(super) fn write_atom(sink: &mut dyn Sink, word: Word, style: Style) -> fmt::Result {
    if let Some(integer) = word.as_fixnum() {
        write!(sink, "{integer}")
    } else if let Some(text) = word.as_string() {
        match style {
            Style::Display => write_characters(sink, text.iter()),
            _ => write_quoted(sink, text.iter(), '"', style),
        }
    } else if let Some(symbol) = word.as_symbol() {
        write_symbol(sink, symbol.name(), style)
    } else if let Some(character) = word.as_char() {
        match style {
            Style::Display => sink.write_char(character),
            _ => write_character_literal(sink, character),
        }
    } else if word.is_number() {
        write_number(sink, word, style)
    } else if let Some(bytes) = word.as_bytevector() {
        write_bytevector(sink, bytes, style)
    } else if word.is_procedure() {
        write_procedure(sink, word, style)
    } else if let Some(record_type) = word.as_record_type() {
        sink.write_str("#<record-type ")?;
        write_type_name(sink, record_type, style)?;
        sink.write_str(">")
    } else if let Some(foreign) = word.as_any_foreign() {
        write!(sink, "#<{}>", foreign.type_name())
    } else {
        sink.write_str(match word {
            Word::NIL => "()",
            Word::TRUE => "#t",
            Word::FALSE => "#f",
            Word::EOF => "#<eof>",
            Word::UNSPECIFIED => "#<unspecified>",
            _ => "#<object>",
        })
    }
}

/// Encodes the characters in batches, so that the sink is not called for each.
pub(crate) fn write_characters(
    sink: &mut dyn Sink,
    characters: impl Iterator<Item = char>,
) -> fmt::Result {
    let mut send = |bytes: &[u8]| sink.write_str(str::from_utf8(bytes).map_err(|_| fmt::Error)?);
    let (mut batch, mut length) = ([0; 128], 0);
    for character in characters {
        if length + character.len_utf8() > batch.len() {
            send(&batch[..std::mem::take(&mut length)])?;
        }
        length += character.encode_utf8(&mut batch[length..]).len();
    }
    send(&batch[..length])
}

fn write_symbol(sink: &mut dyn Sink, name: &str, style: Style) -> fmt::Result {
    if style == Style::Display {
        return sink.write_str(name);
    }
    let is_cut = style == Style::Brief && name.chars().nth(BRIEF_CHARACTERS).is_some();
    if is_cut || needs_bars(name) {
        write_quoted(sink, name.chars(), '|', style)
    } else {
        sink.write_str(name)
    }
}

/// A record type is often called `<point>`; the brackets would double the printer's own.
pub(super) fn write_type_name(sink: &mut dyn Sink, of: RecordType, style: Style) -> fmt::Result {
    let symbol = of.name();
    let bare = symbol.name().strip_prefix('<').and_then(|name| name.strip_suffix('>'));
    write_symbol(sink, bare.filter(|name| !name.is_empty()).unwrap_or(symbol.name()), style)
}

fn write_quoted(
    sink: &mut dyn Sink,
    characters: impl Iterator<Item = char>,
    quote: char,
    style: Style,
) -> fmt::Result {
    sink.write_char(quote)?;
    for (index, character) in characters.enumerate() {
        if style == Style::Brief && index == BRIEF_CHARACTERS {
            sink.write_str("...")?;
            break;
        }
        match character {
            '\n' => sink.write_str("\\n"),
            '\t' => sink.write_str("\\t"),
            '\r' => sink.write_str("\\r"),
            '\x07' => sink.write_str("\\a"),
            '\x08' => sink.write_str("\\b"),
            _ if character == quote || character == '\\' => write!(sink, "\\{character}"),
            _ if is_lost_in_text(character) => write!(sink, "\\x{:x};", u32::from(character)),
            _ => sink.write_char(character),
        }?;
    }
    sink.write_char(quote)
}

/// Control characters, Unicode's line ends and the byte-order mark.
fn is_lost_in_text(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}' | '\u{2029}' | '\u{feff}')
}

fn write_character_literal(sink: &mut dyn Sink, character: char) -> fmt::Result {
    if let Some(name) = character_name(character) {
        write!(sink, "#\\{name}")
    } else if is_invisible(character) {
        write!(sink, "#\\x{:x}", u32::from(character))
    } else {
        write!(sink, "#\\{character}")
    }
}

fn write_number(sink: &mut dyn Sink, word: Word, style: Style) -> fmt::Result {
    /// A 64-bit limb holds a little over this many decimal digits.
    const DIGITS_PER_LIMB: usize = 19;
    let limbs = size_in_bits(word) / 64;
    let digits = limbs * DIGITS_PER_LIMB;
    if style == Style::Brief && limbs > BRIEF_LIMBS {
        return write!(sink, "#<number of about {digits} digits>");
    }
    // Much of the work comes before the first digit, so it is paid for first.
    sink.spend(limbs.saturating_mul(limbs.isqrt()), 2 * digits)?;
    Number::from_word(word).ok_or(fmt::Error)?.write(sink, 10)
}

fn write_bytevector(sink: &mut dyn Sink, bytes: Bytes, style: Style) -> fmt::Result {
    sink.write_str("#u8(")?;
    for (index, byte) in bytes.iter().enumerate() {
        if style == Style::Brief && index == BRIEF_ITEMS {
            return sink.write_str(" ...)");
        }
        write!(sink, "{}{byte}", if index == 0 { "" } else { " " })?;
    }
    sink.write_str(")")
}

fn write_procedure(sink: &mut dyn Sink, procedure: Word, style: Style) -> fmt::Result {
    match (procedure.kind(), super::procedure_name(procedure)) {
        (Some(Kind::Continuation), _) => sink.write_str("#<continuation>"),
        (Some(Kind::Parameter), _) => sink.write_str("#<parameter>"),
        (_, Some(name)) => {
            sink.write_str("#<procedure ")?;
            write_symbol(sink, &name, style)?;
            sink.write_str(">")
        }
        (_, None) => sink.write_str("#<procedure>"),
    }
}
