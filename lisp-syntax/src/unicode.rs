//! The Unicode mappings that the standard library lacks, derived from those it has.
//!
//! A *full* mapping may give several characters, and serves strings. A *simple* one gives one.

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

const DOTTED_CAPITAL_I: char = '\u{130}';
const DOTLESS_SMALL_I: char = '\u{131}';

fn only(mut characters: impl Iterator<Item = char>) -> Option<char> {
    characters.next().filter(|_| characters.next().is_none())
}

pub fn simple_upcase(character: char) -> char {
    only(character.to_uppercase()).unwrap_or_else(|| {
        // Greek letters with a subscript iota have a title-case partner nearby.
        let distance = match character {
            '\u{1f80}'..='\u{1f87}' | '\u{1f90}'..='\u{1f97}' | '\u{1fa0}'..='\u{1fa7}' => 8,
            '\u{1fb3}' | '\u{1fc3}' | '\u{1ff3}' => 9,
            _ => 0,
        };
        char::from_u32(u32::from(character) + distance).unwrap_or(character)
    })
}

/// Only the dotted capital I has a longer full mapping, and that starts with its simple one.
pub fn simple_downcase(character: char) -> char {
    character.to_lowercase().next().unwrap_or(character)
}

pub fn simple_fold(character: char) -> char {
    if character.is_ascii() {
        return character.to_ascii_lowercase();
    }
    only(full_fold(character)).unwrap_or_else(|| match character {
        DOTTED_CAPITAL_I => character,
        '\u{1fd3}' => '\u{390}',
        '\u{1fe3}' => '\u{3b0}',
        '\u{fb05}' => '\u{fb06}',
        _ => simple_downcase(character),
    })
}

/// Going down, up and down again brings all the forms of a letter to one. Unicode makes two
/// exceptions: the Turkish dotless i stays apart from `i`, and Cherokee folds to upper case.
pub fn full_fold(character: char) -> impl Iterator<Item = char> + Clone {
    let is_cherokee = matches!(character, '\u{13a0}'..='\u{13ff}' | '\u{ab70}'..='\u{abbf}');
    // Unicode folds no character to more than three.
    let (mut folded, mut length) = ([character; 3], 0);
    for lower in character.to_lowercase() {
        for upper in lower.to_uppercase() {
            for again in upper.to_lowercase() {
                folded[length.min(2)] = match character {
                    DOTLESS_SMALL_I => character,
                    _ if is_cherokee => simple_upcase(again),
                    _ => again,
                };
                length += 1;
            }
        }
    }
    folded.into_iter().take(length)
}

/// Whether it shows as nothing when it stands alone.
pub fn is_invisible(character: char) -> bool {
    use unicode_properties::GeneralCategoryGroup::{Mark, Other, Separator};
    matches!(character.general_category_group(), Mark | Other | Separator)
}

fn is_decimal_digit(character: char) -> bool {
    character.general_category() == GeneralCategory::DecimalNumber
}

/// Unicode encodes decimal digits only in whole runs from zero to nine, which may adjoin.
pub fn digit_value(character: char) -> Option<usize> {
    if character.is_ascii() {
        return character.to_digit(10).map(|digit| digit as usize);
    }
    let run = ('\0'..=character).rev().take_while(|&earlier| is_decimal_digit(earlier)).count();
    Some(run.checked_sub(1)? % 10)
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_character_folds_to_more_than_three() {
        let unbounded =
            |it: char| it.to_lowercase().flat_map(char::to_uppercase).flat_map(char::to_lowercase);
        assert_eq!(('\0'..=char::MAX).map(|it| unbounded(it).count()).max(), Some(3));
    }
}
