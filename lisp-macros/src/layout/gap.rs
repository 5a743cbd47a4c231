//! Decides what lay between two pieces in the source.
//!
//! Rust's lexer cuts `set-car!` into four tokens and keeps no white space, so `a-b` and `a - b`
//! differ only by their spans. An editor, or another procedural macro, may give every token the
//! same span; then we go by how Lisp is usually written, and say so when that is a guess.

use super::piece::{Piece, PieceKind};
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
    // Text of our own stands apart from its neighbours. It keeps to their lines, so that a `;`
    // comment before it ends where it did.
    if matches!(
        (&previous.kind, &next.kind),
        (PieceKind::Inserted(_), _) | (_, PieceKind::Inserted(_))
    ) {
        if left.end.line == right.start.line { Gap::Spaces(1) } else { Gap::NewLine }
    } else if left == right {
        // Two tokens cannot be in one place, so these spans say nothing.
        by_convention(before, &previous.kind, &next.kind)
    } else if left.file == right.file && left.end.line == right.start.line {
        // `macro_rules!` may put a token after one that stood to its right.
        right.start.column.checked_sub(left.end.column).map_or(Gap::NewLine, Gap::Spaces)
    } else {
        Gap::NewLine
    }
}

/// The gap that Lisp is usually written with. The first rule that fits decides.
fn by_convention(before: &[Piece], previous: &PieceKind, next: &PieceKind) -> Gap {
    use PieceKind::{Bracket, Punctuation, Word};
    const TOUCHING: Gap = Gap::Spaces(0);
    const APART: Gap = Gap::Spaces(1);
    match (previous, next) {
        // Rust records this much itself, as in `->` and `<=`.
        (Punctuation(_, Spacing::Joint), Punctuation(..)) => TOUCHING,
        // A prefix touches what it applies to.
        (Punctuation('#' | '\'' | '~' | ',' | '@' | ':', _), _) => TOUCHING,
        // The end of a comment and the spaces between bars are lost.
        (Punctuation(';' | '|', _), _) | (_, Punctuation('|', _)) => Gap::Guessed { touch: false },
        // `#u8(`
        (Word(_), Bracket('(')) if marks_ending(&before[..before.len() - 1]).0 == "#" => TOUCHING,
        (_, Punctuation('#' | '\'' | '~' | ',' | ';', _)) => APART,
        // These marks end a name, as in `null?` and `set!`.
        (Word(_), Punctuation('?' | '!', _)) => TOUCHING,
        (Punctuation('?' | '!', _), _) => APART,
        // `(a . b)` is more common than `a.b`.
        (Punctuation('.', _), Word(_)) | (Word(_), Punctuation('.', _)) => {
            Gap::Guessed { touch: false }
        }
        // Marks just after `(` are most likely an operator, as in `(- n 1)`. Elsewhere they are
        // most likely part of a name, as in `list->vector`.
        (Punctuation(..), Word(word)) => {
            let is_number = word.starts_with(|first: char| first.is_ascii_digit());
            let (marks, rest) = marks_ending(before);
            let is_operator = matches!(rest.last(), Some(Piece { kind: Bracket('('), .. }));
            match marks.as_str() {
                // A negative literal made by a macro is cut in two, each with the span of both.
                "-" if is_number
                    && rest.last().is_none_or(|last| !has_span_of_last(last, before)) =>
                {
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

fn has_span_of_last(piece: &Piece, pieces: &[Piece]) -> bool {
    pieces.last().is_some_and(|last| last.place == piece.place)
}

/// The last few punctuation marks of `pieces`, and the pieces before them.
fn marks_ending(mut pieces: &[Piece]) -> (String, &[Piece]) {
    let mut marks = String::new();
    while marks.len() < 3
        && let [rest @ .., Piece { kind: PieceKind::Punctuation(mark, _), .. }] = pieces
    {
        marks.insert(0, *mark);
        pieces = rest;
    }
    (marks, pieces)
}
