//! The printer.

use crate::value::Word;

/// The value as `write` shows it, cut short for an error message.
pub(crate) fn brief(word: Word) -> String {
    format!("{word:?}")
}
