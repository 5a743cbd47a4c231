//! Reads Rust tokens as Lisp.
//!
//! The tokens are written back out as text, with the gaps that their spans show, and the
//! runtime's reader reads that. So numbers, symbols, dots, labels and comments have one
//! definition. Only what Rust spells differently stays out of the text: literals and braces.
//!
//! Positions in the forms count in that text, not in the Rust file. That keeps them distinct when
//! `macro_rules!` mixes tokens from several files; the [`TokenLayout`] leads back to the spans.

mod operands;

pub use operands::read_call;

use crate::diagnostic::Diagnostic;
use crate::dialects::DIALECTS;
use crate::hole::RustHole;
use crate::include::rust_file;
use crate::layout::TokenLayout;
use crate::layout::piece::{self, Piece, PieceKind};
use crate::program::{InlineProgram, ReadFrom};
use crate::template::{self, FRAGMENT};
use lisp_runtime::number::Number;
use lisp_runtime::read::Embedding;
use lisp_runtime::syntax::{Form, Position, ReadError, SourceText, Syntax};
use proc_macro2::{Group, Literal, Span, TokenStream};
use std::collections::HashSet;
use std::rc::Rc;

/// `anchor` lies in the Rust file that `include` starts from.
pub fn read(tokens: TokenStream, anchor: Span) -> Result<InlineProgram, Diagnostic> {
    read_pieces(piece::flatten(tokens), anchor, None)
}

/// Reads the body of `lisp_macro!`, where braces are templates. Each becomes a call that makes a
/// fragment of its insertions; its Rust tokens come back beside the program.
pub fn read_templates(
    tokens: TokenStream,
    anchor: Span,
    symbols: &HashSet<String>,
) -> Result<(InlineProgram, Vec<Group>), Diagnostic> {
    // `{ a #x b #y }` becomes `(%fragment '%fragment n x y)`, where `n` is the index of the
    // template. An insertion may hold templates itself, so the pieces of the call go back onto
    // `pending`.
    let (mut pieces, mut templates) = (Vec::new(), Vec::new());
    let mut pending = piece::flatten(tokens);
    pending.reverse();
    while let Some(piece) = pending.pop() {
        let PieceKind::Braces(braces) = &piece.kind else {
            pieces.push(piece);
            continue;
        };
        let opener = format!("({FRAGMENT} '{FRAGMENT} {}", templates.len());
        let (mut insertions, mut call) = (Vec::new(), Vec::new());
        templates.push(template::take_apart(braces, symbols, &mut insertions));
        piece::push(&mut call, PieceKind::Inserted(opener), braces.span_open());
        for insertion in insertions {
            call.extend(piece::flatten(insertion));
            let span = call.last().map_or(anchor, |last| last.span);
            piece::push(&mut call, PieceKind::Inserted(String::new()), span);
        }
        piece::push(&mut call, PieceKind::Inserted(")".into()), braces.span_close());
        pending.extend(call.into_iter().rev());
    }
    Ok((read_pieces(pieces, anchor, None)?, templates))
}

fn read_pieces(
    pieces: Vec<Piece>,
    anchor: Span,
    first_fragment: Option<usize>,
) -> Result<InlineProgram, Diagnostic> {
    let (layout, text) = TokenLayout::new(pieces);
    let source = SourceText::file(&rust_file(anchor).with_file_name("<tokens>"), None);
    let mut embedded =
        Embedded { pieces: &layout.pieces, first_fragment, holes: Vec::new(), read: Vec::new() };
    let forms = DIALECTS.read_marked(Rc::clone(&source), &text, &mut embedded);
    let swallowed = embedded.swallowed_lines();
    let holes = embedded.holes;
    let mut program = InlineProgram::new(holes, anchor, source, ReadFrom::Tokens(layout));
    // With guessed gaps a read error may be ours, so it is not reported.
    match (forms, swallowed) {
        (forms, _) if program.is_guessed() => program.forms = forms.unwrap_or_default(),
        (_, Some(span)) => {
            return Err(Diagnostic::new(
                span,
                "this starts in a `;` comment and runs past its end",
            )
            .with_help("start the comment with `//`, so that Rust does not look inside it"));
        }
        (Err(error), _) => return Err(program.diagnostic(&error)),
        (Ok(forms), None) => program.forms = forms,
    }
    Ok(program)
}

struct Embedded<'a> {
    pieces: &'a [Piece],
    /// The number of the first pair of braces, if they are fragments and not holes.
    first_fragment: Option<usize>,
    holes: Vec<RustHole>,
    /// The indexes of the pieces that the reader has asked for, in order.
    read: Vec<usize>,
}

impl Embedded<'_> {
    fn piece(&self, inside: &str) -> Option<(usize, &Piece)> {
        let index = inside.parse().ok()?;
        Some((index, self.pieces.get(index)?))
    }

    /// A stray `"` in each of two `;` comments makes the code between them a string to Rust, which
    /// the first comment would then drop without a word.
    fn swallowed_lines(&self) -> Option<Span> {
        let mut comment_line = None;
        self.pieces.iter().enumerate().find_map(|(index, piece)| {
            let is_after_sharp = || {
                index > 0 && matches!(self.pieces[index - 1].kind, PieceKind::Punctuation('#', _))
            };
            match piece.kind {
                PieceKind::Punctuation(';', _) if !is_after_sharp() => {
                    comment_line = Some(piece.place.start.line);
                }
                // A token that starts on the line of a comment, ends on a later line, and was never
                // read.
                PieceKind::Literal(_) | PieceKind::Braces(_)
                    if comment_line == Some(piece.place.start.line)
                        && piece.place.end.line > piece.place.start.line
                        && piece.place != self.pieces[index - 1].place
                        && self.read.binary_search(&index).is_err() =>
                {
                    return Some(piece.span);
                }
                _ => {}
            }
            None
        })
    }
}

impl Embedding for Embedded<'_> {
    fn form(&mut self, inside: &str, position: &Position) -> Result<Form, ReadError> {
        let unexpected = || ReadError::malformed("unexpected braces");
        let (index, _) = self.piece(inside).ok_or_else(unexpected)?;
        self.read.push(index);
        match &self.pieces[index].kind {
            PieceKind::Literal(literal) => literal_form(literal),
            PieceKind::Braces(group) => {
                let hole = RustHole::new(group.clone());
                let form = match self.first_fragment {
                    None => hole.form(self.holes.len()),
                    Some(first) => {
                        let index = Form::Number(Number::from((first + self.holes.len()) as u128));
                        let index = Syntax::new(index, position.clone());
                        Form::Vector(vec![Syntax::symbol(FRAGMENT, position.clone()), index])
                    }
                };
                self.holes.push(hole);
                Ok(form)
            }
            _ => Err(unexpected()),
        }
    }

    fn verbatim(&self, inside: &str) -> Option<String> {
        match &self.piece(inside)?.1.kind {
            PieceKind::Literal(literal) => Some(literal.to_string()),
            PieceKind::Braces(group) => {
                group.span().source_text().or_else(|| Some(group.to_string()))
            }
            _ => None,
        }
    }

    fn has_tilde(&self) -> bool {
        true
    }
}

/// The datum that a Rust string, character or byte literal stands for.
pub fn literal_form(literal: &Literal) -> Result<Form, ReadError> {
    let refusal = |message: &str| Err(ReadError::malformed(message));
    match syn::Lit::new(literal.clone()) {
        literal if !literal.suffix().is_empty() => {
            refusal("expected a space between the literal and the name after it")
        }
        syn::Lit::Str(string) => Ok(Form::String(string.value().into())),
        syn::Lit::Char(character) => Ok(Form::Char(character.value())),
        syn::Lit::ByteStr(bytes) => Ok(Form::Bytevector(bytes.value().into())),
        syn::Lit::Byte(byte) => Ok(Form::Number(Number::from(i64::from(byte.value())))),
        _ => refusal("Lisp has no literal of this kind; write a string or a byte string"),
    }
}
