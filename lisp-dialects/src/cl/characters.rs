//! What may stand for a character, and the column in which a text ends.

use lisp_runtime::argument_types;
use lisp_runtime::library::Type;
use lisp_runtime::value::Word;

/// A character, its code, or a string of one.
pub(super) struct Character(pub char);

argument_types! {
    Character: Type::Worded("a character", &Type::Or(&[Type::Char, Type::ScalarValue, Type::OneCharString])),
        |word| character_of(word).map(Character);
}

pub(super) fn character_of(word: Word) -> Option<char> {
    let by_code = || char::from_u32(word.as_count()?.try_into().ok()?);
    let only = || word.as_string().filter(|text| text.len() == 1)?.get(0);
    word.as_char().or_else(by_code).or_else(only)
}

/// The column after `text`, if that starts in `column`.
pub(super) fn column_after(text: &str, column: usize) -> usize {
    match text.rsplit_once('\n') {
        Some((_, line)) => line.chars().count(),
        None => column + text.chars().count(),
    }
}
