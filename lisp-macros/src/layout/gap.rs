//! Decides what lay between two pieces in the source.
//!
//! Rust's lexer cuts `set-car!` into four tokens and keeps no white space, so `a-b` and `a - b`
//! differ only by their spans. An editor, or another procedural macro, may give every token the
//! same span; then we go by how Lisp is usually written, and say so when that is a guess.

use super::piece::{Kind, Piece};
use proc_macro2::Spacing;

pub enum Gap {
    Spaces(usize),
    NewLine,
    /// Whether the pieces touch, where their spans do not say and both readings are plausible.
    Guessed {
        touch: bool,
    },
}

/// The gap between the last of `before` and `next`.
pub fn gap(before: &[Piece], next: &Piece) -> Gap {
    let Some(previous) = before.last() else { return Gap::Spaces(0) };
    let (left, right) = (&previous.place, &next.place);
    if matches!((&previous.kind, &next.kind), (Kind::Inserted(_), _) | (_, Kind::Inserted(_))) {
        if left.end.line == right.start.line { Gap::Spaces(1) } else { Gap::NewLine }
    } else if left == right {
        from_custom(before, &previous.kind, &next.kind)
    } else if left.file == right.file && left.end.line == right.start.line {
        right.start.column.checked_sub(left.end.column).map_or(Gap::NewLine, Gap::Spaces)
    } else {
        Gap::NewLine
    }
}

fn from_custom(before: &[Piece], previous: &Kind, next: &Kind) -> Gap {
    use Kind::{Bracket, Punctuation, Word};
    const TOUCHING: Gap = Gap::Spaces(0);
    const APART: Gap = Gap::Spaces(1);
    match (previous, next) {
        (Punctuation(_, Spacing::Joint), Punctuation(..)) => TOUCHING,
        (Punctuation('#' | '\'' | '~' | ',' | '@' | ':', _), _) => TOUCHING,
        (Punctuation(';' | '|', _), _) | (_, Punctuation('|', _)) => Gap::Guessed { touch: false },
        (Word(_), Bracket('(')) if marks_ending(&before[..before.len() - 1]).0 == "#" => TOUCHING,
        (_, Punctuation('#' | '\'' | '~' | ',' | ';', _)) => APART,
        (Word(_), Punctuation('?' | '!', _)) => TOUCHING,
        (Punctuation('?' | '!', _), _) => APART,
        (Punctuation('.', _), Word(_)) | (Word(_), Punctuation('.', _)) => {
            Gap::Guessed { touch: false }
        }
        (Punctuation(..), Word(word)) => {
            let is_number = word.starts_with(|first: char| first.is_ascii_digit());
            let (marks, rest) = marks_ending(before);
            let is_operator = matches!(rest.last(), Some(Piece { kind: Bracket('('), .. }));
            match marks.as_str() {
                // A negative literal made by a macro is cut in two, each with the span of both.
                "-" if is_number && rest.last().is_none_or(|last| !is_with(last, before)) => {
                    TOUCHING
                }
                "-" if is_number => Gap::Guessed { touch: !is_operator },
                "+" | "-" | "*" | "/" | "<" | ">" | "=" | "<=" | ">=" if is_operator => APART,
                _ => Gap::Guessed { touch: true },
            }
        }
        (Word(_), Punctuation(..)) => Gap::Guessed { touch: true },
        _ => APART,
    }
}

fn is_with(piece: &Piece, pieces: &[Piece]) -> bool {
    pieces.last().is_some_and(|last| last.place == piece.place)
}

/// The last few punctuation marks of `pieces`, and the pieces before them.
fn marks_ending(mut pieces: &[Piece]) -> (String, &[Piece]) {
    let mut marks = String::new();
    while marks.len() < 3
        && let [rest @ .., Piece { kind: Kind::Punctuation(mark, _), .. }] = pieces
    {
        marks.insert(0, *mark);
        pieces = rest;
    }
    (marks, pieces)
}
