//! Flattens a token tree into the pieces that a Lisp reader would meet, each with its place.

use proc_macro2::{
    Delimiter, Group, LineColumn, Literal, Spacing, Span, TokenStream, TokenTree, token_stream,
};
use std::rc::Rc;

pub struct Piece {
    pub kind: PieceKind,
    pub span: Span,
    pub place: RustPlace,
}

pub enum PieceKind {
    /// An identifier or a number, whose text is part of an atom.
    Word(String),
    Punctuation(char, Spacing),
    Bracket(char),
    /// A string or character, which keeps Rust's escapes.
    Literal(Literal),
    Braces(Group),
    /// The text of a `///` comment.
    Documentation(String),
    /// Lisp text of our own, which touches nothing.
    Inserted(String),
}

#[derive(Clone, PartialEq)]
pub struct RustPlace {
    pub file: Rc<str>,
    pub start: LineColumn,
    pub end: LineColumn,
}

pub fn flatten(tokens: TokenStream) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut open: Vec<(token_stream::IntoIter, Option<(char, Span)>)> =
        vec![(tokens.into_iter(), None)];
    while let Some((tokens, closer)) = open.last_mut() {
        match tokens.next() {
            None => {
                if let Some((closer, span)) = *closer {
                    push(&mut pieces, PieceKind::Bracket(closer), span);
                }
                open.pop();
            }
            Some(TokenTree::Group(group)) => {
                let brackets = match group.delimiter() {
                    Delimiter::Brace => {
                        let span = group.span();
                        push(&mut pieces, PieceKind::Braces(group), span);
                        continue;
                    }
                    Delimiter::Bracket if take_documentation(&mut pieces, &group) => continue,
                    Delimiter::Bracket => Some(('[', ']')),
                    Delimiter::Parenthesis => Some(('(', ')')),
                    // What `macro_rules!` wraps around a fragment such as `$e:expr`.
                    Delimiter::None => None,
                };
                if let Some((opener, _)) = brackets {
                    push(&mut pieces, PieceKind::Bracket(opener), group.span_open());
                }
                let closer = brackets.map(|(_, closer)| (closer, group.span_close()));
                open.push((group.stream().into_iter(), closer));
            }
            Some(TokenTree::Ident(name)) => {
                push(&mut pieces, PieceKind::Word(name.to_string()), name.span());
                split_lifetime(&mut pieces);
            }
            Some(TokenTree::Punct(mark)) => {
                push(
                    &mut pieces,
                    PieceKind::Punctuation(mark.as_char(), mark.spacing()),
                    mark.span(),
                );
            }
            Some(TokenTree::Literal(literal)) => {
                let (text, span) = (literal.to_string(), literal.span());
                let is_number =
                    text.starts_with(|first: char| first.is_ascii_digit() || first == '-');
                let kind =
                    if is_number { PieceKind::Word(text) } else { PieceKind::Literal(literal) };
                push(&mut pieces, kind, span);
            }
        }
    }
    pieces
}

pub fn push(pieces: &mut Vec<Piece>, kind: PieceKind, span: Span) {
    let name = span.file();
    let file = match pieces.last() {
        Some(last) if *last.place.file == *name => Rc::clone(&last.place.file),
        _ => name.into(),
    };
    pieces.push(Piece {
        kind,
        span,
        place: RustPlace { file, start: span.start(), end: span.end() },
    });
}

/// Both halves of `'name` come with the span of the whole.
fn split_lifetime(pieces: &mut [Piece]) {
    if let [.., quote, name] = pieces
        && let (PieceKind::Punctuation('\'', _), PieceKind::Word(text)) = (&quote.kind, &name.kind)
        && quote.place == name.place
        && name.place.end.column == name.place.start.column + 1 + text.chars().count()
    {
        name.place.start.column += 1;
        quote.place.end = name.place.start;
    }
}

/// `/// text` arrives as `#[doc = "text"]`, and `//! text` as `#![doc = "text"]`.
fn take_documentation(pieces: &mut Vec<Piece>, group: &Group) -> bool {
    let is_mark = |piece: &Piece, mark| matches!(piece.kind, PieceKind::Punctuation(found, _) if found == mark);
    let marks = match &pieces[..] {
        [.., sharp, bang] if is_mark(sharp, '#') && is_mark(bang, '!') => 2,
        [.., sharp] if is_mark(sharp, '#') => 1,
        _ => return false,
    };
    let Some(text) = documentation_text(group) else { return false };
    pieces.truncate(pieces.len() - marks);
    push(pieces, PieceKind::Documentation(text), group.span());
    true
}

fn documentation_text(group: &Group) -> Option<String> {
    let parser = |input: syn::parse::ParseStream| {
        let name: syn::Ident = input.parse()?;
        input.parse::<syn::Token![=]>()?;
        Ok((name, input.parse::<syn::LitStr>()?))
    };
    let (name, text) = syn::parse::Parser::parse2(parser, group.stream()).ok()?;
    (name == "doc").then(|| text.value())
}
