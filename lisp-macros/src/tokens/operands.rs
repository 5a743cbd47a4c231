//! Reads the operands of a Rust macro that stands for a Lisp one.

use crate::diagnostic::Diagnostic;
use crate::layout::piece::{Piece, PieceKind, flatten, push};
use crate::program::InlineProgram;
use lisp_runtime::syntax::Syntax;
use proc_macro2::{Span, TokenStream};

/// A program of the one form `(name operands…)`. Its braces are holes, or else fragments that
/// are numbered from `first_fragment`.
pub fn read_call(
    name: &str,
    operands: TokenStream,
    first_fragment: Option<usize>,
) -> Result<InlineProgram, Diagnostic> {
    let operands = without_separators(flatten(operands));
    let span = |piece: Option<&Piece>| piece.map_or_else(Span::call_site, |piece| piece.span);
    let (first, last) = (span(operands.first()), span(operands.last()));
    let mut pieces = Vec::new();
    push(&mut pieces, PieceKind::Inserted("(".into()), first);
    pieces.extend(operands);
    push(&mut pieces, PieceKind::Inserted(")".into()), last);
    // The operands may end in a `;` comment.
    if let Some(closer) = pieces.last_mut() {
        closer.place.start.line = usize::MAX;
    }
    let mut program = super::read_pieces(pieces, first, first_fragment)?;
    if let Some(list) = program.forms.pop() {
        let (head, position) =
            (Syntax::symbol(name, list.position().clone()), list.position().clone());
        program.forms.push(Syntax::dotted(vec![head], list, position));
    }
    Ok(program)
}

/// Blanks out the commas that separate operands. Inside a list, `a ,b` is still an unquote.
fn without_separators(mut pieces: Vec<Piece>) -> Vec<Piece> {
    let touch = |left: &Piece, right: &Piece| left.place.end == right.place.start;
    let mut depth = 0_usize;
    for index in 0..pieces.len() {
        match pieces[index].kind {
            PieceKind::Bracket('(' | '[') => depth += 1,
            PieceKind::Bracket(_) => depth -= 1,
            PieceKind::Punctuation(',', _) => {
                // An unquote touches what follows it, and has a space or an opening bracket before
                // it.
                let is_unquote = depth > 0
                    && matches!(&pieces[index - 1..], [before, comma, after, ..]
                        if touch(comma, after)
                            && (!touch(before, comma) || matches!(before.kind, PieceKind::Bracket('(' | '['))));
                if !is_unquote {
                    pieces[index].kind = PieceKind::Inserted(String::new());
                }
            }
            _ => {}
        }
    }
    pieces
}
