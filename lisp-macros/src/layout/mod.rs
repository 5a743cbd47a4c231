//! Writes pieces out as Lisp text, and finds the pieces behind any stretch of that text.

mod gap;
pub mod piece;

use crate::point::Point;
use gap::{Gap, gap};
use piece::{Piece, PieceKind};
use proc_macro2::Span;

pub struct TokenLayout {
    pub pieces: Vec<Piece>,
    /// Where each piece starts in the text, in characters.
    offsets: Vec<usize>,
    line_offsets: Vec<usize>,
    /// Some gap was guessed, so the text may not be what the user wrote.
    pub is_guessed: bool,
}

impl TokenLayout {
    /// A literal or a pair of braces is written `{n}`, with the index of its piece.
    pub fn new(pieces: Vec<Piece>) -> (TokenLayout, String) {
        // `offset` counts characters, as the reader's columns do. The two tables of offsets are a
        // source map: a line and a column in the text give an offset, and a binary search gives its
        // piece.
        let (mut text, mut offset) = (String::new(), 0);
        let (mut offsets, mut line_offsets) = (Vec::with_capacity(pieces.len()), vec![0]);
        let (mut is_guessed, mut in_guessed_comment) = (false, false);
        for (index, piece) in pieces.iter().enumerate() {
            let mut gap = gap(&pieces[..index], piece);
            if let Gap::Guessed { .. } = gap {
                is_guessed = true;
                in_guessed_comment |=
                    matches!(pieces[index - 1].kind, PieceKind::Punctuation(';', _));
            }
            // With no lines to go by, a comment is taken to end at the next bracket.
            if in_guessed_comment && let PieceKind::Bracket(_) = piece.kind {
                (gap, in_guessed_comment) = (Gap::NewLine, false);
            }
            // Spaces are kept exactly, since they count between bars. Lines matter only for ending
            // a comment, so any number of line breaks becomes one.
            let (blank, count) = match gap {
                Gap::Spaces(count) => (" ", count),
                Gap::Guessed { touch } => (" ", usize::from(!touch)),
                Gap::NewLine => {
                    line_offsets.push(offset + 1);
                    ("\n", 1)
                }
            };
            for _ in 0..count {
                text.push_str(blank);
            }
            offset += count;
            offsets.push(offset);
            let start = text.len();
            match &piece.kind {
                PieceKind::Word(word) | PieceKind::Inserted(word) => text.push_str(word),
                PieceKind::Punctuation(mark, _) | PieceKind::Bracket(mark) => text.push(*mark),
                PieceKind::Literal(_) | PieceKind::Braces(_) => {
                    text.push_str(&format!("{{{index}}}"))
                }
                PieceKind::Documentation(_) => text.push(' '),
            }
            offset += text[start..].chars().count();
        }
        (TokenLayout { pieces, offsets, line_offsets, is_guessed }, text)
    }

    /// The first and last pieces of the stretch of text at `point`.
    fn ends(&self, point: Point) -> Option<(usize, usize)> {
        let line = self.line_offsets.get((point.line as usize).checked_sub(1)?)?;
        let start = line + (point.column as usize).saturating_sub(1);
        let at = |offset| self.offsets.partition_point(|start| *start <= offset).checked_sub(1);
        Some((at(start)?, at(start + (point.length as usize).saturating_sub(1))?))
    }

    pub fn spans(&self, point: Point) -> Option<(Span, Span)> {
        self.ends(point).map(|(first, last)| (self.pieces[first].span, self.pieces[last].span))
    }

    /// The Rust file that holds the text at `point`, and its place there.
    pub fn origin(&self, point: Point) -> Option<(&str, Point)> {
        let (first, last) = self.ends(point)?;
        let (first, last) = (&self.pieces[first].place, &self.pieces[last].place);
        // A form of several lines keeps the length that it has in the text.
        let length = match last.end.column.checked_sub(first.start.column) {
            Some(length) if first.start.line == last.end.line => length,
            _ => point.length as usize,
        };
        Some((&first.file, Point::new(first.start.line, first.start.column + 1, length)))
    }

    /// The lines of the `///` comments just before the text at `point`.
    pub fn documentation(&self, point: Point) -> Vec<String> {
        let before = &self.pieces[..self.ends(point).map_or(0, |(first, _)| first)];
        let lines = before.iter().rev().map_while(|piece| match &piece.kind {
            PieceKind::Documentation(line) => Some(line.clone()),
            _ => None,
        });
        let mut lines: Vec<String> = lines.collect();
        lines.reverse();
        lines
    }
}
