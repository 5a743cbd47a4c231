//! The reader: text in, [`Syntax`] out.
//!
//! The lexer cuts characters into tokens and the parser stacks them into data. Files, ports and
//! the macros all use these two, so there is one definition of the lexical syntax. Neither
//! recurses, and neither needs an interpreter.

mod atom;
mod decode;
mod lexer;
mod parser;
#[cfg(test)]
mod tests;

pub use atom::{character_name, needs_bars};
pub use decode::{decode, load_text, normalize};

use crate::error::{ReadError, Result};
use crate::number::Number;
use crate::position::{Position, SourceText};
use crate::tree::{Form, Syntax};
use lexer::{Lexer, Token};
use parser::Parser;
use std::io;
use std::path::Path;
use std::rc::Rc;

/// Characters for the reader, which never takes one that is past the end of the datum.
pub trait CharSource {
    fn peek(&mut self) -> io::Result<Option<char>>;
    fn next(&mut self) -> io::Result<Option<char>>;

    /// The number that a token spells, if any. A port makes it under its interpreter's limits.
    fn number(&mut self, token: &str) -> Result<Option<Number>> {
        Number::parse(token, 10)
    }
}

impl CharSource for std::str::Chars<'_> {
    #[inline]
    fn peek(&mut self) -> io::Result<Option<char>> {
        Ok(Iterator::next(&mut self.clone()))
    }

    #[inline]
    fn next(&mut self) -> io::Result<Option<char>> {
        Ok(Iterator::next(self))
    }
}

/// What the macros add to the syntax. Without it, braces and `~` are parts of symbols.
pub trait Embedding {
    /// What `{inside}` stands for. Not called for braces that are commented out.
    fn form(&mut self, inside: &str, position: &Position) -> Result<Form>;

    /// The text that `{inside}` stands for between the bars of a symbol, if not itself.
    fn verbatim(&self, _inside: &str) -> Option<String> {
        None
    }

    /// Whether `~` at the start of a datum is quasiquote.
    fn has_tilde(&self) -> bool {
        false
    }
}

/// Reads all of `text`, which errors call `name`.
pub fn read_text(name: &str, text: &str) -> Result<Vec<Syntax>> {
    let text: Rc<str> = normalize(text).into();
    read_all(Lexer::new(&mut text.chars(), SourceText::new(name, Some(Rc::clone(&text)))))
}

/// Reads `text`, whose lines end in `\n`, as the contents of `source`.
pub fn read_source(source: Rc<SourceText>, text: &str) -> Result<Vec<Syntax>> {
    read_all(Lexer::new(&mut text.chars(), source))
}

/// Reads a source file in any encoding that `decode` takes.
pub fn read_file(path: &Path, fold_case: bool) -> Result<Vec<Syntax>> {
    let text: Rc<str> = load_text(path)?.into();
    let mut characters = text.chars();
    let mut lexer = Lexer::new(&mut characters, SourceText::file(path, Some(Rc::clone(&text))));
    lexer.fold_case = fold_case;
    read_all(lexer)
}

/// Reads `text`, whose lines end in `\n`, as the contents of `source`.
pub fn read_embedded(
    source: Rc<SourceText>,
    text: &str,
    embedding: &mut dyn Embedding,
) -> Result<Vec<Syntax>> {
    read_embedded_at(source, text, (1, 1), embedding)
}

/// Like [`read_embedded`], for a part of `source` that starts at this line and column.
pub fn read_embedded_at(
    source: Rc<SourceText>,
    text: &str,
    (line, column): (u32, u32),
    embedding: &mut dyn Embedding,
) -> Result<Vec<Syntax>> {
    let mut characters = text.chars();
    let mut lexer = Lexer::new(&mut characters, source).starting_at(line, column);
    lexer.embedding = Some(embedding);
    read_all(lexer)
}

/// Reads the first datum of `text`, with no place for errors to show.
pub fn read_library_form(text: &str) -> Result<Syntax> {
    read_datum(&mut text.chars(), &mut false)?
        .ok_or_else(|| ReadError::unfinished("unexpected end of input: expected a datum"))
}

/// Reads the next datum of a port, or `None` at its end. `fold_case` is the port's state.
pub fn read_datum(
    characters: &mut impl CharSource,
    fold_case: &mut bool,
) -> Result<Option<Syntax>> {
    let mut lexer = Lexer::new(characters, SourceText::new("", None)).starting_at(0, 0);
    lexer.fold_case = *fold_case;
    let datum = read_next(&mut lexer, &mut Parser::default());
    *fold_case = lexer.fold_case;
    datum
}

fn read_all(mut lexer: Lexer<'_, impl CharSource>) -> Result<Vec<Syntax>> {
    let (mut parser, mut forms) = (Parser::default(), Vec::new());
    while let Some(form) = read_next(&mut lexer, &mut parser)? {
        forms.push(form);
    }
    Ok(forms)
}

fn read_next(
    lexer: &mut Lexer<'_, impl CharSource>,
    parser: &mut Parser,
) -> Result<Option<Syntax>> {
    loop {
        let (token, extent) = lexer.next_token(parser.is_discarding())?;
        if let Token::End = token {
            return parser.finish(&lexer.source).map(|()| None);
        }
        if let Some(datum) = parser.push(token, extent, &lexer.source)? {
            return Ok(Some(datum));
        }
    }
}
