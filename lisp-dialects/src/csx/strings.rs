//! The byte strings of CSX. One that is valid UTF-8 is a constant Scheme string, so that Rust and
//! the other dialects can use it as it is. Any other is a bytevector.

use crate::evaluator::read::{Scanner, mistake};
use lisp_runtime::context::Context;
use lisp_runtime::error::Result;
use lisp_runtime::fault::{Fault, Outcome};
use lisp_runtime::heap::Root;
use lisp_runtime::library::List;
use lisp_runtime::primitives;
use lisp_runtime::syntax::Form;
use lisp_runtime::value::Word;
use std::cell::RefCell;

/// Each byte that has an escape of its own, and the letter for it.
const ESCAPES: [(u8, u8); 5] =
    [(b'\\', b'\\'), (b'"', b'"'), (b'\n', b'n'), (b'\t', b't'), (b'\r', b'r')];

/// A string up to this long is encoded again at each use.
const SHORT: usize = 32;
const RECENT_STRINGS: usize = 4;

/// The long constant strings that were used last, encoded, so that a loop over one is linear.
#[derive(Default)]
struct Recent(RefCell<Vec<(Root, Box<[u8]>)>>);

/// The rest of a literal, after its opening quote.
pub(super) fn read(scanner: &mut Scanner) -> Result<Form> {
    let mut bytes = Vec::new();
    loop {
        bytes.extend(scanner.take_until(|next| matches!(next, '"' | '\\')).as_bytes());
        match scanner.take_inside() {
            Some('"') => break,
            Some('\\') => bytes.push(escape(scanner)?),
            Some(first) => bytes.extend(first.encode_utf8(&mut [0; 4]).as_bytes()),
            None => return Err(mistake("unclosed string")),
        }
    }
    if bytes.contains(&0) {
        return Err(mistake("a string cannot hold a zero byte"));
    }
    Ok(String::from_utf8(bytes).map_or_else(
        |error| Form::Bytevector(error.into_bytes().into()),
        |text| Form::String(text.into()),
    ))
}

fn escape(scanner: &mut Scanner) -> Result<u8> {
    match scanner.take_inside().ok_or_else(|| mistake("unclosed string"))? {
        'x' => {
            let mut digit = || u8::try_from(scanner.take()?.to_digit(16)?).ok();
            let digits =
                digit().zip(digit()).ok_or_else(|| mistake("expected two hex digits after `\\x`"));
            digits.map(|(high, low)| high << 4 | low)
        }
        letter => {
            let known = ESCAPES.iter().find(|escape| char::from(escape.1) == letter);
            known
                .map(|escape| escape.0)
                .ok_or_else(|| mistake(format!("unknown escape `\\{letter}`")))
        }
    }
}

pub(super) fn write(bytes: &[u8], text: &mut Vec<u8>) {
    text.push(b'"');
    for &byte in bytes {
        match ESCAPES.iter().find(|escape| escape.0 == byte) {
            Some(escape) => text.extend([b'\\', escape.1]),
            None if byte.is_ascii_control() => text.extend(format!("\\x{byte:02x}").as_bytes()),
            None => text.push(byte),
        }
    }
    text.push(b'"');
}

pub(super) fn bytes_of(word: Word) -> Option<Vec<u8>> {
    first_bytes(word, usize::MAX)
}

/// At least `count` bytes of a string that has so many.
pub(super) fn first_bytes(word: Word, count: usize) -> Option<Vec<u8>> {
    let text = word.as_string().map(|text| String::from_iter(text.iter().take(count)).into_bytes());
    text.or_else(|| Some(word.as_bytevector()?.iter().take(count).collect()))
}

fn with_bytes<T>(cx: &Context, string: Word, read: impl FnOnce(&[u8]) -> T) -> Outcome<T> {
    if let Some(bytes) = string.as_bytevector() {
        return Ok(bytes.with_bytes(read));
    }
    let text = string.as_string().ok_or_else(|| Fault::wrong_type("a string", string))?;
    if text.len() <= SHORT {
        let mut bytes = [0; 4 * SHORT];
        let end = text.iter().fold(0, |end, next| end + next.encode_utf8(&mut bytes[end..]).len());
        return Ok(read(&bytes[..end]));
    }
    let recent = cx.state::<Recent>();
    let mut recent = recent.0.borrow_mut();
    if let Some((_, bytes)) = recent.iter().find(|(known, _)| known.get() == string) {
        return Ok(read(bytes));
    }
    cx.charge(text.len())?;
    let bytes = bytes_of(string).unwrap_or_default();
    let result = read(&bytes);
    // Its bytes are remembered, so from now on it must not change.
    string.as_object().into_iter().for_each(|object| object.freeze());
    recent.truncate(RECENT_STRINGS - 1);
    recent.insert(0, (cx.heap.root(string), bytes.into()));
    Ok(result)
}

fn string(cx: &Context, bytes: &[u8]) -> Outcome {
    let word = match str::from_utf8(bytes) {
        Ok(text) => cx.heap.string(text)?.word(),
        Err(_) => cx.heap.bytevector(bytes)?.word(),
    };
    word.as_object().into_iter().for_each(|object| object.freeze());
    Ok(word)
}

/// A symbol's name is UTF-8, so each stray byte is kept as a private-use character of plane 16.
const STRAY_BYTES: u32 = 0x10_fe00;

fn stray_byte(character: char) -> Option<u8> {
    u8::try_from(u32::from(character).checked_sub(STRAY_BYTES)?)
        .ok()
        .filter(|byte| !byte.is_ascii())
}

/// The bytes that a symbol's name stands for.
pub(super) fn name_bytes(name: impl Iterator<Item = char>) -> Vec<u8> {
    let mut bytes = Vec::new();
    for character in name {
        match stray_byte(character) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    bytes
}

fn name_of(bytes: &[u8]) -> String {
    let stray = |&byte: &u8| char::from_u32(STRAY_BYTES + u32::from(byte));
    bytes
        .utf8_chunks()
        .flat_map(|it| it.valid().chars().chain(it.invalid().iter().filter_map(stray)))
        .collect()
}

primitives! {
    /// How many bytes a string has.
    "%csx-string-length" fn length(cx, text: Word) -> Outcome<usize> {
        with_bytes(cx, text, <[u8]>::len)
    }

    /// The byte of a string at `index`, or `#f` if that is no index of it.
    "%csx-string-ref" fn byte_at(cx, text: Word, index: Word) -> Outcome<Option<u8>> {
        with_bytes(cx, text, |bytes| bytes.get(index.as_count()?).copied())
    }

    /// The string of the low bytes of `integers`, or `#f` unless each has one that is not zero.
    "%csx-string" fn from_integers(cx, integers: List) -> Outcome {
        cx.charge(integers.len)?;
        let bytes = integers.iter().map(|item| Some(item.as_fixnum()? as u8).filter(|&byte| byte != 0));
        bytes.collect::<Option<Vec<u8>>>().map_or(Ok(Word::FALSE), |bytes| string(cx, &bytes))
    }

    /// The name of a symbol, or `#f` if it has a zero byte.
    "%csx-symbol-name" fn symbol_name(cx, symbol: lisp_runtime::value::Symbol) -> Outcome {
        cx.charge(symbol.name().len())?;
        let bytes = name_bytes(symbol.name().chars());
        if bytes.contains(&0) { Ok(Word::FALSE) } else { string(cx, &bytes) }
    }

    /// The symbol that a string names.
    "%csx-symbol" fn symbol(cx, text: Word) -> Outcome {
        let name = with_bytes(cx, text, name_of)?;
        cx.charge(name.len())?;
        Ok(cx.heap.symbol(&name).word())
    }
}
