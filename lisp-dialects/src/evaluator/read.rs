//! The reader of both evaluators: parentheses, quotes, comments and holes. Each dialect supplies
//! its own atoms. Nothing here recurses.

use super::Evaluator;
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result};
use lisp_runtime::interpreter::language::LineInput;
use lisp_runtime::read::Embedding;
use lisp_runtime::syntax::{Form, Position, SourceText, Syntax};
use std::rc::Rc;

const MAX_DEPTH: usize = 1 << 20;

/// The first item of the vector that `,x` is read as.
pub(crate) const MARK: &str = ",";

pub(crate) enum Token {
    Atom(Form),
    Dot,
    /// The comma of `xs`.
    Mark,
    Blank,
}

pub(crate) struct Scanner<'a, 'e> {
    input: LineInput<'a>,
    embedding: Option<&'e mut dyn Embedding>,
    line: u32,
    column: u32,
    offset: u32,
}

pub(crate) fn mistake(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Read, message)
}

impl Scanner<'_, '_> {
    pub fn take(&mut self) -> Option<char> {
        let character = self.input.take()?;
        self.offset = self.offset.wrapping_add(1);
        (self.line, self.column) = match character {
            '\n' => (self.line.saturating_add(1), 1),
            _ => (self.line, self.column.saturating_add(1)),
        };
        Some(character)
    }

    /// `take`, where the text cannot end.
    pub fn take_inside(&mut self) -> Option<char> {
        self.input.refill();
        self.take()
    }

    /// The text before the first character that `ends` it, or all that has arrived.
    pub fn take_until(&mut self, ends: impl Fn(char) -> bool) -> &str {
        let start = self.input.mark();
        while self.input.rest().starts_with(|next| !ends(next)) {
            self.take();
        }
        self.input.since(start)
    }

    /// After a `{` between bars: the Rust text that the braces stand for, if they do.
    pub fn take_verbatim(&mut self) -> Option<String> {
        let embedding = self.embedding.as_ref()?;
        let text = embedding.verbatim(self.input.rest().split_once('}')?.0)?;
        self.take_until(|character| character == '}');
        self.take();
        Some(text)
    }

    fn braces(&mut self, position: &Position) -> Result<Token> {
        let inside = self.take_until(|character| character == '}').to_owned();
        match (self.take(), &mut self.embedding) {
            (Some(_), Some(embedding)) => match embedding.form(&inside, position)? {
                Form::Char(_) => Err(mistake("this dialect has no characters")),
                form => Ok(Token::Atom(form)),
            },
            _ => Err(mistake("unclosed brace")),
        }
    }
}

/// A datum that has begun: where, and at which offset.
struct Open(Opener, Position, u32);

enum Opener {
    /// Its items, and how many came before the dot.
    List(Vec<Syntax>, Option<usize>),
    Quote,
    Mark,
}

/// The forms of the text so far, and the one that it stops inside.
#[derive(Default)]
pub(crate) struct ReaderState {
    pub forms: Vec<Syntax>,
    open: Vec<Open>,
}

impl ReaderState {
    pub fn is_inside_form(&self) -> bool {
        !self.open.is_empty()
    }
}

pub(crate) fn read(
    dialect: &Evaluator,
    source: Rc<SourceText>,
    input: LineInput,
    embedding: Option<&mut dyn Embedding>,
) -> Result<Vec<Syntax>> {
    let mut reading = ReaderState::default();
    read_on(dialect, source, input, embedding, &mut reading)?;
    match reading.open.pop() {
        None => Ok(reading.forms),
        Some(Open(Opener::List(..), start, _)) => Err(mistake("unclosed parenthesis").at(&start)),
        Some(Open(_, start, _)) => {
            Err(mistake("unexpected end of input: expected a datum").at(&start))
        }
    }
}

/// Reads more text, which may end between any two tokens.
pub(crate) fn read_on(
    dialect: &Evaluator,
    source: Rc<SourceText>,
    input: LineInput,
    embedding: Option<&mut dyn Embedding>,
    ReaderState { forms, open }: &mut ReaderState,
) -> Result<()> {
    let has_holes = embedding.is_some();
    let has_tilde = embedding.as_ref().is_some_and(|embedding| embedding.has_tilde());
    let mut scanner = Scanner { input, embedding, line: 1, column: 1, offset: 0 };
    loop {
        let Scanner { line, column, offset, .. } = scanner;
        let first = if open.is_empty() { scanner.take() } else { scanner.take_inside() };
        let Some(first) = first else { return Ok(()) };
        let mut here = Position { source: Rc::clone(&source), line, column, length: 1 };
        if open.len() > MAX_DEPTH {
            return Err(mistake("the text is nested too deeply").at(&here));
        }
        let mut datum = match first {
            '(' => {
                open.push(Open(Opener::List(Vec::new(), None), here, offset));
                continue;
            }
            ')' => close(open.pop(), scanner.offset, &here)?,
            ';' => {
                scanner.take_until(|character| character == '\n');
                continue;
            }
            _ if first == '\'' || first == '~' && has_tilde => {
                open.push(Open(Opener::Quote, here, offset));
                continue;
            }
            _ => {
                let token = match first {
                    '{' if has_holes => scanner.braces(&here),
                    _ => (dialect.token)(&mut scanner, first),
                };
                here.length = scanner.offset.wrapping_sub(offset);
                match (token.map_err(|error| error.at(&here))?, open.last_mut()) {
                    (Token::Atom(form), _) => Syntax::new(form, here),
                    (Token::Blank, _) => continue,
                    (Token::Mark, _) => {
                        open.push(Open(Opener::Mark, here, offset));
                        continue;
                    }
                    (Token::Dot, Some(Open(Opener::List(items, dot @ None), ..)))
                        if !items.is_empty() =>
                    {
                        *dot = Some(items.len());
                        continue;
                    }
                    (Token::Dot, _) => return Err(mistake("unexpected `.`").at(&here)),
                }
            }
        };
        while let Some(Open(shape, start, offset)) =
            open.pop_if(|open| !matches!(open.0, Opener::List(..)))
        {
            let whole = Position { length: scanner.offset.wrapping_sub(offset), ..start.clone() };
            datum = match shape {
                Opener::Mark => {
                    Syntax::new(Form::Vector(vec![Syntax::symbol(MARK, start), datum]), whole)
                }
                _ => Syntax::list(vec![Syntax::symbol("quote", start), datum], whole),
            };
        }
        match open.last_mut() {
            Some(Open(Opener::List(items, _), ..)) => items.push(datum),
            _ => forms.push(datum),
        }
    }
}

/// The list that the parenthesis at `closer` ends.
fn close(open: Option<Open>, end: u32, closer: &Position) -> Result<Syntax> {
    let Some(Open(shape, start, offset)) = open else {
        return Err(mistake("unexpected `)`").at(closer));
    };
    let whole = Position { length: end.wrapping_sub(offset), ..start };
    match shape {
        Opener::List(items, None) => Ok(Syntax::list(items, whole)),
        Opener::List(mut items, Some(before)) => {
            match items.pop().filter(|_| items.len() == before) {
                Some(tail) => Ok(Syntax::dotted(items, tail, whole)),
                None => Err(mistake("expected exactly one item after `.`").at(&whole)),
            }
        }
        _ => Err(mistake("expected a datum before `)`").at(closer)),
    }
}
