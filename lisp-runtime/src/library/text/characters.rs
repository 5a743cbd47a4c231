//! Characters: Unicode scalar values, ordered by code point.

use super::chain;
use crate::fault::Outcome;
use crate::library::{Type, Variadic};
use crate::unicode::{self, simple_fold};
use crate::value::Word;

pub(in crate::library) struct ScalarValue(char);

argument_types! {
    ScalarValue: Type::ScalarValue, |word| {
        char::from_u32(u32::try_from(word.as_fixnum()?).ok()?).map(ScalarValue)
    };
}

primitives! {
    /// Whether `value` is a character.
    "char?" fn is_char(_, value: Word) -> bool {
        value.as_char().is_some()
    }

    /// The code point of `character`.
    "char->integer" fn char_to_integer(_, character: char) -> usize {
        character as usize
    }

    /// The character with this code point. Surrogates are not characters.
    "integer->char" fn integer_to_char(_, code: ScalarValue) -> char {
        code.0
    }

    /// Whether the characters are all the same.
    "char=?" fn equal(_, first: char, second: char, rest: Variadic<char>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(left == right))
    }

    /// Whether the characters are in increasing order.
    "char<?" fn less(_, first: char, second: char, rest: Variadic<char>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(left < right))
    }

    /// Whether the characters are in decreasing order.
    "char>?" fn greater(_, first: char, second: char, rest: Variadic<char>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(left > right))
    }

    /// Whether the characters are in non-decreasing order.
    "char<=?" fn at_most(_, first: char, second: char, rest: Variadic<char>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(left <= right))
    }

    /// Whether the characters are in non-increasing order.
    "char>=?" fn at_least(_, first: char, second: char, rest: Variadic<char>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(left >= right))
    }

    /// As `char=?`, after `char-foldcase`.
    "char-ci=?" fn folded_equal(_, first: char, second: char, rest: Variadic<char>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(simple_fold(left) == simple_fold(right)))
    }

    /// As `char<?`, after `char-foldcase`.
    "char-ci<?" fn folded_less(_, first: char, second: char, rest: Variadic<char>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(simple_fold(left) < simple_fold(right)))
    }

    /// As `char>?`, after `char-foldcase`.
    "char-ci>?" fn folded_greater(_, first: char, second: char, rest: Variadic<char>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(simple_fold(left) > simple_fold(right)))
    }

    /// As `char<=?`, after `char-foldcase`.
    "char-ci<=?" fn folded_at_most(_, first: char, second: char, rest: Variadic<char>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(simple_fold(left) <= simple_fold(right)))
    }

    /// As `char>=?`, after `char-foldcase`.
    "char-ci>=?" fn folded_at_least(_, first: char, second: char, rest: Variadic<char>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(simple_fold(left) >= simple_fold(right)))
    }

    /// Whether `character` has the Unicode property Alphabetic.
    "char-alphabetic?" fn is_alphabetic(_, character: char) -> bool {
        character.is_alphabetic()
    }

    /// Whether `character` is a decimal digit of any script.
    "char-numeric?" fn is_numeric(_, character: char) -> bool {
        unicode::digit_value(character).is_some()
    }

    /// Whether `character` has the Unicode property White_Space.
    "char-whitespace?" fn is_whitespace(_, character: char) -> bool {
        character.is_whitespace()
    }

    /// Whether `character` has the Unicode property Uppercase.
    "char-upper-case?" fn is_upper_case(_, character: char) -> bool {
        character.is_uppercase()
    }

    /// Whether `character` has the Unicode property Lowercase.
    "char-lower-case?" fn is_lower_case(_, character: char) -> bool {
        character.is_lowercase()
    }

    /// The value of a decimal digit of any script, or `#f`.
    "digit-value" fn digit_value(_, character: char) -> Option<usize> {
        unicode::digit_value(character)
    }

    /// The upper-case partner of `character`, or itself if that is not one character.
    "char-upcase" fn upcase(_, character: char) -> char {
        unicode::simple_upcase(character)
    }

    /// The lower-case partner of `character`, or itself.
    "char-downcase" fn downcase(_, character: char) -> char {
        unicode::simple_downcase(character)
    }

    /// `character` under Unicode's simple case folding.
    "char-foldcase" fn foldcase(_, character: char) -> char {
        simple_fold(character)
    }
}
