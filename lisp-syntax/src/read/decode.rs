//! From the bytes of a source file, as people save them, to clean text.
//!
//! An encoding is taken only from a byte-order mark. Guessing a code page would silently change
//! the program's strings, so anything else that is not UTF-8 is an error.

use crate::error::{ReadError, ReadProblem, Result};
use crate::position::{Position, SourceText};
use std::borrow::Cow;
use std::path::Path;

/// The decoded text of a file.
pub fn load_text(path: &Path) -> Result<String> {
    let bytes = std::fs::read(path).map_err(|error| {
        let message = format!("cannot read {}: {error}", path.display());
        ReadError::new(ReadProblem::Io(error), message)
    })?;
    decode(&path.to_string_lossy(), &bytes)
}

/// Decodes UTF-8, or UTF-16 with a byte-order mark, and [`normalize`]s it.
pub fn decode(name: &str, bytes: &[u8]) -> Result<String> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(undecodable(name, "", "not UTF-8: it looks like UTF-32"));
        }
        [0xff, 0xfe, rest @ ..] => Cow::Owned(utf16(name, rest, u16::from_le_bytes)?),
        [0xfe, 0xff, rest @ ..] => Cow::Owned(utf16(name, rest, u16::from_be_bytes)?),
        [0, _, ..] | [_, 0, ..] => {
            let problem = "not UTF-8: it looks like UTF-16 with no byte-order mark";
            return Err(undecodable(name, "", problem));
        }
        _ => Cow::Borrowed(utf8(name, bytes)?),
    };
    Ok(normalize(&text).into_owned())
}

/// Drops a byte-order mark, and ends every line with `\n`.
pub fn normalize(text: &str) -> Cow<'_, str> {
    let text = text.trim_start_matches('\u{feff}');
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

fn utf8<'a>(name: &str, bytes: &'a [u8]) -> Result<&'a str> {
    let Some(chunk) = bytes.utf8_chunks().next() else { return Ok("") };
    match chunk.invalid().first() {
        None => Ok(chunk.valid()),
        Some(byte) => {
            let problem = format!("not UTF-8: byte 0x{byte:02X} is not valid here");
            Err(undecodable(name, chunk.valid(), &problem))
        }
    }
}

fn utf16(name: &str, bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok(character) => text.push(character),
            Err(_) => return Err(undecodable(name, &text, "not UTF-16: a surrogate has no pair")),
        }
    }
    if !odd.is_empty() {
        return Err(undecodable(name, &text, "not UTF-16: it ends in half a character"));
    }
    Ok(text)
}

/// An error just after `decoded`, the part of the file that was good.
fn undecodable(name: &str, decoded: &str, problem: &str) -> ReadError {
    let decoded = normalize(decoded);
    let count = |count: usize| u32::try_from(count).unwrap_or(u32::MAX);
    let position = Position {
        source: SourceText::new(name, Some(format!("{decoded}\u{fffd}").into())),
        line: count(decoded.split('\n').count()),
        column: count(decoded.chars().rev().take_while(|character| *character != '\n').count() + 1),
        length: 1,
    };
    ReadError::malformed(format!("the file is {problem}"))
        .with_help("save it as UTF-8")
        .at(&position)
}
