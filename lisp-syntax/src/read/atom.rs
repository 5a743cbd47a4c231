//! What a run of characters between delimiters means, and the inverse questions of the printer.

use crate::error::{ReadError, Result};
use crate::name::Name;
use crate::tree::Form;

/// The names of R7RS.
const CHARACTER_NAMES: [(&str, char); 9] = [
    ("alarm", '\x07'),
    ("backspace", '\x08'),
    ("delete", '\x7f'),
    ("escape", '\x1b'),
    ("newline", '\n'),
    ("null", '\0'),
    ("return", '\r'),
    ("space", ' '),
    ("tab", '\t'),
];

/// Names from older books, which we read but never write.
const OLDER_CHARACTER_NAMES: [(&str, char); 6] = [
    ("altmode", '\x1b'),
    ("esc", '\x1b'),
    ("linefeed", '\n'),
    ("nul", '\0'),
    ("page", '\x0c'),
    ("rubout", '\x7f'),
];

/// White space, with the invisible characters that editors and web pages leave between tokens.
#[inline]
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\x1a')
}

#[inline]
pub(super) fn is_delimiter(character: char) -> bool {
    matches!(character, '(' | ')' | '[' | ']' | '"' | ';' | '|' | ',' | '`') || is_blank(character)
}

pub(super) fn is_curly_double_quote(character: char) -> bool {
    matches!(character, '“' | '”' | '„')
}

/// A number or a symbol.
pub(super) fn plain(
    source: &mut impl super::CharSource,
    text: &str,
    fold_case: bool,
) -> Result<Form> {
    if may_be_number(text)
        && let Some(number) = source.number(text)?
    {
        return Ok(Form::Number(number));
    }
    if !text.is_ascii() {
        reject_curly_quotes(text)?;
    }
    Ok(Form::Symbol(if fold_case { Name::new(&folded(text)) } else { Name::new(text) }))
}

/// A boolean, or a number with a prefix. `text` starts with `#`.
pub(super) fn sharp(source: &mut impl super::CharSource, text: &str) -> Result<Form> {
    let is = |spelling: &str| text.eq_ignore_ascii_case(spelling);
    if is("#t") || is("#true") {
        return Ok(Form::Boolean(true));
    }
    if is("#f") || is("#false") {
        return Ok(Form::Boolean(false));
    }
    if let Some(number) = source.number(text)? {
        return Ok(Form::Number(number));
    }
    let is_prefix = |letter: char| "bodxei".contains(letter.to_ascii_lowercase());
    let problem =
        if text[1..].starts_with(is_prefix) { "invalid number" } else { "unknown syntax" };
    Err(ReadError::malformed(format!("{problem} `{}`", shortened(text))))
}

/// The character that `#\text` names.
pub(super) fn character(text: &str) -> Result<char> {
    let mut characters = text.chars();
    let first = characters.next();
    if let (Some(only), "") = (first, characters.as_str()) {
        return Ok(only);
    }
    let mut names = CHARACTER_NAMES.iter().chain(&OLDER_CHARACTER_NAMES);
    if let Some((_, character)) = names.find(|(name, _)| name.eq_ignore_ascii_case(text)) {
        return Ok(*character);
    }
    let digits = characters.as_str();
    if matches!(first, Some('x' | 'X')) && digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return scalar_value(digits);
    }
    Err(ReadError::malformed(format!("unknown character name `#\\{}`", shortened(text))))
}

/// The character with these hexadecimal digits.
pub(super) fn scalar_value(digits: &str) -> Result<char> {
    u32::from_str_radix(digits, 16).ok().and_then(char::from_u32).ok_or_else(|| {
        ReadError::malformed(format!("`x{}` is not a Unicode scalar value", shortened(digits)))
    })
}

/// The name that `write` gives a character, if it has one.
pub fn character_name(character: char) -> Option<&'static str> {
    CHARACTER_NAMES.iter().find(|(_, named)| *named == character).map(|(name, _)| *name)
}

/// Whether a symbol must be written between bars for any R7RS reader to get it back.
pub fn needs_bars(name: &str) -> bool {
    let is_special = |character: char| {
        is_delimiter(character)
            || character.is_control()
            || is_curly_double_quote(character)
            || matches!(character, '\'' | '\\' | '{' | '}')
    };
    name.is_empty()
        || name == "."
        || name.starts_with(['#', '@', '‘', '’'])
        || name.contains(is_special)
        || may_be_number(name) && looks_numeric(name)
}

fn may_be_number(text: &str) -> bool {
    matches!(text.as_bytes().first(), Some(b'0'..=b'9' | b'+' | b'-' | b'.'))
}

/// Decides without parsing, because the name may spell a number that is costly to make.
fn looks_numeric(name: &str) -> bool {
    // Every Lisp reads these as symbols, and programs print them.
    if matches!(name, "1+" | "1-" | "-1+") {
        return false;
    }
    let unsigned = name.strip_prefix(['+', '-']);
    let digits = unsigned.unwrap_or(name);
    let starts_with = |rest: &str, start: &str| {
        rest.get(..start.len()).is_some_and(|head| head.eq_ignore_ascii_case(start))
    };
    digits.strip_prefix('.').unwrap_or(digits).starts_with(|first: char| first.is_ascii_digit())
        || unsigned.is_some_and(|rest| {
            rest.eq_ignore_ascii_case("i")
                || starts_with(rest, "inf.0")
                || starts_with(rest, "nan.0")
        })
}

fn folded(text: &str) -> String {
    text.chars().flat_map(crate::unicode::full_fold).collect()
}

fn reject_curly_quotes(text: &str) -> Result<()> {
    let single = text.chars().next().filter(|first| matches!(first, '‘' | '’'));
    match (single, text.chars().find(|character| is_curly_double_quote(*character))) {
        (Some(quote), _) => Err(curly_quote(quote, '\'')),
        (None, Some(quote)) => Err(curly_quote(quote, '"')),
        (None, None) => Ok(()),
    }
}

fn curly_quote(curly: char, straight: char) -> ReadError {
    ReadError::malformed(format!("unexpected curly quote `{curly}`")).with_help(format!(
        "word processors and web pages curl quotes; write the straight quote `{straight}` instead"
    ))
}

/// Keeps a message short whatever the token.
pub(super) fn shortened(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
