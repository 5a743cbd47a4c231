//! Stacks tokens into data.
//!
//! What is still open lives on a stack of our own, so depth costs no Rust stack. The items of
//! all open lists share one vector, which lets `(a . (b . (c)))` be read in linear time.

use super::lexer::{Bracket, Extent, Token};
use crate::error::{ReadError, Result};
use crate::position::SourceText;
use crate::tree::{Form, Syntax};
use rapidhash::RapidHashSet;
use std::rc::Rc;

/// How deep brackets, quotes and labels may nest.
pub(super) const MAX_DEPTH: usize = 1 << 20;

#[derive(Default)]
pub(super) struct Parser {
    open: Vec<(Pending, Extent)>,
    items: Vec<Syntax>,
    /// The labels defined so far in the outermost datum.
    labels: RapidHashSet<u64>,
    /// How many `#;` are open.
    discards: usize,
}

enum Pending {
    /// Its items start at index `first`.
    Sequence {
        bracket: Bracket,
        first: usize,
        tail: Tail,
    },
    Prefix(&'static str),
    Label(u64),
    Discard,
}

enum Tail {
    NoDot,
    Expected,
    /// `None` when the tail was a proper list, whose items have joined ours.
    Read(Option<Syntax>),
}

impl Parser {
    pub fn is_discarding(&self) -> bool {
        self.discards > 0
    }

    /// Takes the next token, and gives the outermost datum if that completes it.
    pub fn push(
        &mut self,
        token: Token,
        extent: Extent,
        source: &Rc<SourceText>,
    ) -> Result<Option<Syntax>> {
        let located = |error: ReadError| error.at(&extent.position(source));
        let pending = match token {
            Token::Atom(form) => {
                self.check_reference(&form).map_err(located)?;
                return self.complete(Syntax::new(form, extent.position(source)), extent, source);
            }
            Token::Close(closer) => return self.close(closer, extent, source).map_err(located),
            Token::Dot => return self.dot().map(|()| None).map_err(located),
            Token::End => return Ok(None),
            Token::Open(bracket) => {
                Pending::Sequence { bracket, first: self.items.len(), tail: Tail::NoDot }
            }
            Token::Prefix(name) => Pending::Prefix(name),
            Token::Label(label) => {
                if !self.is_discarding() {
                    self.labels.insert(label);
                }
                Pending::Label(label)
            }
            Token::Discard => {
                self.discards += 1;
                Pending::Discard
            }
        };
        if self.open.len() == MAX_DEPTH {
            return Err(located(ReadError::malformed(format!(
                "nested more than {MAX_DEPTH} levels deep"
            ))));
        }
        self.open.push((pending, extent));
        Ok(None)
    }

    /// Fails if the input has ended inside a datum.
    pub fn finish(&self, source: &Rc<SourceText>) -> Result<()> {
        let mut brackets =
            self.open.iter().filter(|(pending, _)| matches!(pending, Pending::Sequence { .. }));
        if let Some((_, outermost)) = brackets.next() {
            let error =
                ReadError::unfinished("unclosed parenthesis").at(&outermost.position(source));
            return Err(match brackets.next_back() {
                Some((_, Extent { line: line @ 1.., column, .. })) => error.with_help(format!(
                    "the last one left open is at line {line}, column {column}"
                )),
                _ => error,
            });
        }
        match self.open.last() {
            Some((_, extent)) => {
                Err(ReadError::unfinished("unexpected end of input: expected a datum")
                    .at(&extent.position(source)))
            }
            None => Ok(()),
        }
    }

    fn check_reference(&self, form: &Form) -> Result<()> {
        let (Form::Reference(label), false) = (form, self.is_discarding()) else { return Ok(()) };
        if !self.labels.contains(label) {
            return Err(ReadError::malformed(format!("`#{label}#` has no `#{label}=` before it")));
        }
        let mut own_labels = self.open.iter().rev().map_while(|(pending, _)| match pending {
            Pending::Label(own) => Some(own),
            _ => None,
        });
        if own_labels.any(|own| own == label) {
            return Err(ReadError::malformed(format!("`#{label}=` labels nothing but itself")));
        }
        Ok(())
    }

    fn dot(&mut self) -> Result<()> {
        match self.open.last_mut() {
            Some((
                Pending::Sequence {
                    bracket: Bracket::Round | Bracket::Square,
                    first,
                    tail: tail @ Tail::NoDot,
                },
                _,
            )) if *first < self.items.len() => {
                *tail = Tail::Expected;
                Ok(())
            }
            _ => Err(ReadError::malformed("unexpected `.`")
                .with_help("a dot stands before the last datum of a list, as in `(a . b)`")),
        }
    }

    fn close(
        &mut self,
        closer: char,
        end: Extent,
        source: &Rc<SourceText>,
    ) -> Result<Option<Syntax>> {
        let (bracket, first, tail, start) = match self.open.pop() {
            Some((Pending::Sequence { bracket, first, tail }, start)) => {
                (bracket, first, tail, start)
            }
            Some(_) => {
                return Err(ReadError::malformed(format!("expected a datum before `{closer}`")));
            }
            None => {
                return Err(ReadError::malformed(format!(
                    "unexpected `{closer}`: nothing is open"
                )));
            }
        };
        let expected = if bracket == Bracket::Square { ']' } else { ')' };
        if closer != expected {
            let error = ReadError::malformed(format!("expected `{expected}`, found `{closer}`"));
            return Err(match start {
                Extent { line: 0, .. } => error,
                Extent { line, column, .. } => {
                    error.with_help(format!("the list opened at line {line}, column {column}"))
                }
            });
        }
        let tail = match tail {
            Tail::NoDot => None,
            Tail::Expected => return Err(ReadError::malformed("expected a datum after `.`")),
            Tail::Read(tail) => tail,
        };
        if let (Bracket::Round | Bracket::Square, Some((Pending::Sequence { tail: outer, .. }, _))) =
            (bracket, self.open.last_mut())
            && let Tail::Expected = outer
        {
            *outer = Tail::Read(tail);
            return Ok(None);
        }
        let items: Vec<Syntax> = self.items.drain(first..).collect();
        let position = start.through(end).position(source);
        let datum = match (bracket, tail) {
            (Bracket::Vector, _) => Syntax::new(Form::Vector(items), position),
            (Bracket::Bytevector, _) if !self.is_discarding() => {
                let bytes = items.iter().map(byte).collect::<Result<_>>()?;
                Syntax::new(Form::Bytevector(bytes), position)
            }
            (_, Some(tail)) => Syntax::dotted(items, tail, position),
            (_, None) => Syntax::list(items, position),
        };
        self.complete(datum, end, source)
    }

    /// Hands a finished datum, whose last token is at `end`, to whatever waits for one.
    fn complete(
        &mut self,
        mut datum: Syntax,
        end: Extent,
        source: &Rc<SourceText>,
    ) -> Result<Option<Syntax>> {
        while let Some((pending, start)) = self.open.last_mut() {
            match pending {
                Pending::Sequence { tail, .. } => {
                    match tail {
                        Tail::NoDot => self.items.push(datum),
                        Tail::Expected => *tail = Tail::Read(Some(datum)),
                        Tail::Read(_) => {
                            let error = ReadError::malformed("expected only one datum after `.`");
                            return Err(error.at(datum.position()));
                        }
                    }
                    return Ok(None);
                }
                Pending::Prefix(name) => {
                    let items = vec![Syntax::symbol(name, start.position(source)), datum];
                    datum = Syntax::list(items, start.through(end).position(source));
                }
                Pending::Label(label) => {
                    let position = start.through(end).position(source);
                    datum = Syntax::new(Form::Labelled(*label, datum), position);
                }
                Pending::Discard => {
                    self.discards -= 1;
                    self.open.pop();
                    return Ok(None);
                }
            }
            self.open.pop();
        }
        if !self.labels.is_empty() {
            self.labels = RapidHashSet::default();
        }
        Ok(Some(datum))
    }
}

fn byte(item: &Syntax) -> Result<u8> {
    let integer = match item.form() {
        Form::Number(number) => number.to_u128(),
        _ => None,
    };
    integer.and_then(|integer| u8::try_from(integer).ok()).ok_or_else(|| {
        ReadError::malformed("a bytevector holds only integers from 0 to 255").at(item.position())
    })
}
