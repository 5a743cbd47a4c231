//! Cuts characters into tokens, dropping white space and comments and obeying directives.
//!
//! It looks one character ahead and no further, which is all that a port can offer.

use super::{CharSource, Embedding, atom};
use crate::error::{ReadError, Result};
use crate::name::Name;
use crate::position::{Position, SourceText};
use crate::tree::Form;
use std::rc::Rc;

/// A number may take this much memory for each character of its text.
const BYTES_PER_CHARACTER: usize = 64;
/// What all the numbers of one text may take beyond that.
const MAX_SURPLUS_BYTES: usize = 4 << 20;

pub(super) enum Token {
    Atom(Form),
    Open(Bracket),
    /// `)` or `]`
    Close(char),
    Dot,
    /// An abbreviation such as `'`, by the name that it stands for.
    Prefix(&'static str),
    /// `#;`
    Discard,
    /// `#n=`
    Label(u64),
    End,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bracket {
    Round,
    Square,
    Vector,
    Bytevector,
}

/// Where a token or a datum lies. `start` and `end` count characters, and may wrap.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub line: u32,
    pub column: u32,
    pub start: u32,
    pub end: u32,
}

impl Extent {
    pub fn through(self, last: Extent) -> Extent {
        Extent { end: last.end, ..self }
    }

    pub fn position(self, source: &Rc<SourceText>) -> Position {
        let length = self.end.wrapping_sub(self.start);
        Position { source: Rc::clone(source), line: self.line, column: self.column, length }
    }
}

pub(super) struct Lexer<'a, S> {
    characters: &'a mut S,
    pub source: Rc<SourceText>,
    pub fold_case: bool,
    pub embedding: Option<&'a mut dyn Embedding>,
    /// Stays zero when there are no places to show.
    line: u32,
    column: u32,
    offset: u32,
    /// How much more memory the numbers so far take than their text.
    surplus_bytes: usize,
    /// The text of the current token, kept to save an allocation for each.
    text: String,
}

impl<'a, S: CharSource> Lexer<'a, S> {
    pub fn new(characters: &'a mut S, source: Rc<SourceText>) -> Self {
        let text = String::new();
        let (line, column, offset) = (1, 1, 0);
        Lexer {
            characters,
            source,
            fold_case: false,
            embedding: None,
            line,
            column,
            offset,
            surplus_bytes: 0,
            text,
        }
    }

    pub fn starting_at(self, line: u32, column: u32) -> Self {
        Lexer { line, column, ..self }
    }

    /// `is_discarded` says that the token is inside a datum comment.
    pub fn next_token(&mut self, is_discarded: bool) -> Result<(Token, Extent)> {
        loop {
            let start = self.here();
            let token = match self.advance()? {
                None => Ok(Some(Token::End)),
                Some(first) if atom::is_blank(first) => continue,
                Some(first) => self.token(first, start, is_discarded),
            };
            match token {
                Ok(Some(token)) => return Ok((token, start.through(self.here()))),
                Ok(None) => {}
                Err(error) => return Err(self.error_since(start, error)),
            }
        }
    }

    /// The token that starts with `first`; `None` for a comment or a directive.
    fn token(&mut self, first: char, start: Extent, is_discarded: bool) -> Result<Option<Token>> {
        Ok(Some(match first {
            '(' => Token::Open(Bracket::Round),
            '[' => Token::Open(Bracket::Square),
            ')' | ']' => Token::Close(first),
            '\'' => Token::Prefix("quote"),
            '`' => Token::Prefix("quasiquote"),
            '~' if self.embedding.as_ref().is_some_and(|embedding| embedding.has_tilde()) => {
                Token::Prefix("quasiquote")
            }
            ',' if self.accept('@')? => Token::Prefix("unquote-splicing"),
            ',' => Token::Prefix("unquote"),
            ';' => return self.skip_line().map(|()| None),
            '#' => return self.sharp(start),
            '"' => Token::Atom(Form::String(self.quoted('"', start)?.into())),
            '|' => Token::Atom(Form::Symbol(Name::new(self.quoted('|', start)?))),
            '{' if self.embedding.is_some() => Token::Atom(self.braces(start, is_discarded)?),
            '}' if self.embedding.is_some() => return Err(ReadError::malformed("unexpected `}`")),
            _ => {
                self.take_atom(first)?;
                match self.text.as_str() {
                    "." => Token::Dot,
                    text => Token::Atom(atom::plain(self.characters, text, self.fold_case)?),
                }
            }
        }))
    }

    fn sharp(&mut self, start: Extent) -> Result<Option<Token>> {
        let Some(second) = self.characters.peek()? else {
            return Err(ReadError::unfinished("unexpected end of input after `#`"));
        };
        if matches!(second, '(' | ';' | '\'' | '|' | '!' | '\\') {
            self.advance()?;
        }
        Ok(Some(match second {
            '(' => Token::Open(Bracket::Vector),
            ';' => Token::Discard,
            '\'' => Token::Prefix("function"),
            '|' => return self.skip_block_comment(start).map(|()| None),
            '!' => return self.directive(start).map(|()| None),
            '\\' => {
                let first = self.advance()?;
                let first = first
                    .ok_or_else(|| ReadError::unfinished("unexpected end of input after `#\\`"))?;
                if atom::is_delimiter(first) {
                    return Ok(Some(Token::Atom(Form::Char(first))));
                }
                self.take_atom(first)?;
                Token::Atom(Form::Char(atom::character(&self.text)?))
            }
            '0'..='9' => self.label()?,
            _ => {
                self.take_atom('#')?;
                if self.text.eq_ignore_ascii_case("#u8") && self.accept('(')? {
                    Token::Open(Bracket::Bytevector)
                } else {
                    Token::Atom(self.sharp_atom()?)
                }
            }
        }))
    }

    /// A few characters can spell an exact number that takes long to make, so those are rationed.
    fn sharp_atom(&mut self) -> Result<Form> {
        let form = atom::sharp(self.characters, &self.text)?;
        if let Form::Number(number) = &form {
            self.surplus_bytes +=
                number.bytes().saturating_sub(BYTES_PER_CHARACTER * self.text.len());
        }
        if self.surplus_bytes > MAX_SURPLUS_BYTES {
            return Err(ReadError::malformed("too many exact numbers with large exponents")
                .with_help("compute them with `expt`"));
        }
        Ok(form)
    }

    fn label(&mut self) -> Result<Token> {
        self.text.clear();
        self.take_while(|character| character.is_ascii_digit())?;
        let label =
            self.text.parse().map_err(|_| ReadError::malformed("the datum label is too large"))?;
        if self.accept('=')? {
            Ok(Token::Label(label))
        } else if self.accept('#')? {
            Ok(Token::Atom(Form::Reference(label)))
        } else {
            Err(ReadError::malformed(format!(
                "expected `=` or `#` after the datum label `#{label}`"
            )))
        }
    }

    fn directive(&mut self, start: Extent) -> Result<()> {
        if start.start == 0 && matches!(self.characters.peek()?, Some('/' | ' ')) {
            return self.skip_line();
        }
        self.take_atom('!')?;
        match self.text.to_ascii_lowercase().as_str() {
            "!fold-case" => self.fold_case = true,
            "!no-fold-case" => self.fold_case = false,
            "!r7rs" | "!scheme" => {}
            _ => {
                let message = format!("unknown directive `#{}`", atom::shortened(&self.text));
                let help = "there are `#!fold-case`, `#!no-fold-case` and `#!r7rs`; the name of a \
                            dialect must come first, and needs the Cargo feature `dialects`";
                return Err(ReadError::malformed(message).with_help(help));
            }
        }
        Ok(())
    }

    fn skip_line(&mut self) -> Result<()> {
        while !matches!(self.advance()?, None | Some('\n' | '\r')) {}
        Ok(())
    }

    fn skip_block_comment(&mut self, start: Extent) -> Result<()> {
        let mut depth = 1_u64;
        while depth > 0 {
            match self.advance()? {
                Some('|') if self.accept('#')? => depth -= 1,
                Some('#') if self.accept('|')? => depth += 1,
                Some(_) => {}
                None => return Err(self.unclosed("block comment", start)),
            }
        }
        Ok(())
    }

    fn braces(&mut self, start: Extent, is_discarded: bool) -> Result<Form> {
        self.text.clear();
        self.take_while(|character| character != '}')?;
        if !self.accept('}')? {
            return Err(self.unclosed("brace", start));
        }
        let position = start.through(self.here()).position(&self.source);
        match &mut self.embedding {
            Some(embedding) if !is_discarded => embedding.form(&self.text, &position),
            _ => Ok(Form::Boolean(false)),
        }
    }

    /// The contents of a string or of a symbol between bars.
    fn quoted(&mut self, quote: char, start: Extent) -> Result<&str> {
        self.text.clear();
        let mut brace = None;
        loop {
            let here = self.here();
            match self.advance()? {
                Some(character) if character == quote => return Ok(&self.text),
                Some('\\') => self.escape().map_err(|error| self.error_since(here, error))?,
                Some('\r') => {
                    self.accept('\n')?;
                    self.text.push('\n');
                }
                Some('{') => {
                    brace = Some(self.text.len());
                    self.text.push('{');
                }
                Some('}') => self.close_quoted_brace(brace.take()),
                Some(character) => self.text.push(character),
                None if quote == '|' => return Err(self.unclosed("`|` of a symbol", start)),
                None if self.text.contains(atom::is_curly_double_quote) => {
                    let help = "it holds a curly quote; only the straight quote `\"` ends a string";
                    return Err(self.unclosed("string", start).with_help(help));
                }
                None => return Err(self.unclosed("string", start)),
            }
        }
    }

    fn close_quoted_brace(&mut self, opening: Option<usize>) {
        if let (Some(opening), Some(embedding)) = (opening, &self.embedding)
            && let Some(text) = embedding.verbatim(&self.text[opening + 1..])
        {
            self.text.replace_range(opening.., &text);
        } else {
            self.text.push('}');
        }
    }

    fn escape(&mut self) -> Result<()> {
        let character = match self.advance()? {
            // The caller meets the end next, and says what is unclosed.
            None => return Ok(()),
            Some('a') => '\x07',
            Some('b') => '\x08',
            Some('t') => '\t',
            Some('n') => '\n',
            Some('r') => '\r',
            Some('f') => '\x0c',
            Some('v') => '\x0b',
            Some(itself @ ('"' | '\\' | '|' | '\'')) => itself,
            Some('x' | 'X') => {
                let start = self.text.len();
                self.take_while(|character| character.is_ascii_hexdigit())?;
                let digits = self.text.split_off(start);
                if digits.is_empty() || !self.accept(';')? {
                    let message = "expected hexadecimal digits and `;` after `\\x`";
                    return Err(ReadError::malformed(message).with_help("`\\x41;` is the letter A"));
                }
                atom::scalar_value(&digits)?
            }
            Some(first) if first.is_whitespace() => return self.continue_line(first),
            Some(other) => {
                let error = ReadError::malformed(format!("unknown escape `\\{other}`"));
                return Err(error.with_help("write `\\\\` for a backslash"));
            }
        };
        self.text.push(character);
        Ok(())
    }

    /// Skips a line ending after a backslash, with the blanks on both sides of it.
    fn continue_line(&mut self, first: char) -> Result<()> {
        let is_intraline = |character: char| matches!(character, ' ' | '\t' | '\u{a0}');
        let mut character = Some(first);
        while character.is_some_and(is_intraline) {
            character = self.advance()?;
        }
        match character {
            Some('\r') => _ = self.accept('\n')?,
            Some('\n') | None => {}
            Some(_) => {
                return Err(ReadError::malformed(
                    "expected the end of the line after `\\` and a space",
                ));
            }
        }
        while self.characters.peek()?.is_some_and(is_intraline) {
            self.advance()?;
        }
        Ok(())
    }

    /// Makes `text` the characters from `first` up to the next delimiter.
    fn take_atom(&mut self, first: char) -> Result<()> {
        self.text.clear();
        self.text.push(first);
        let has_braces = self.embedding.is_some();
        self.take_while(|next| {
            !(atom::is_delimiter(next) || has_braces && matches!(next, '{' | '}'))
        })
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> Result<()> {
        while let Some(character) = self.characters.peek()?
            && belongs(character)
        {
            self.advance()?;
            self.text.push(character);
        }
        Ok(())
    }

    fn accept(&mut self, expected: char) -> Result<bool> {
        Ok(self.characters.peek()? == Some(expected) && self.advance()?.is_some())
    }

    #[inline]
    fn advance(&mut self) -> Result<Option<char>> {
        let Some(character) = self.characters.next()? else { return Ok(None) };
        self.offset = self.offset.wrapping_add(1);
        if character == '\n' && self.line != 0 {
            (self.line, self.column) = (self.line.saturating_add(1), 1);
        } else {
            self.column = self.column.saturating_add(1);
        }
        Ok(Some(character))
    }

    fn here(&self) -> Extent {
        Extent { line: self.line, column: self.column, start: self.offset, end: self.offset }
    }

    fn error_since(&self, start: Extent, error: ReadError) -> ReadError {
        error.at(&start.through(self.here()).position(&self.source))
    }

    fn unclosed(&self, what: &str, start: Extent) -> ReadError {
        ReadError::unfinished(format!("unclosed {what}"))
            .at(&Position { length: 1, ..start.position(&self.source) })
    }
}
