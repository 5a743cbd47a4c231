//! The reader: `cl` text in, [`Syntax`] out, with no recursion.
//!
//! `nil` is read as the empty list and `t` as true, so no later pass sees either as a symbol. A
//! keyword is a symbol whose name starts with a colon.

use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result};
use lisp_runtime::interpreter::language::LineInput;
use lisp_runtime::number::Number;
use lisp_runtime::read::Embedding;
use lisp_runtime::syntax::{Form, Name, Position, SourceText, Syntax};
use std::rc::Rc;

pub(super) const CHARACTER_NAMES: [(&str, char); 9] = [
    ("Space", ' '),
    ("Newline", '\n'),
    ("Linefeed", '\n'),
    ("Tab", '\t'),
    ("Return", '\r'),
    ("Page", '\x0c'),
    ("Backspace", '\x08'),
    ("Rubout", '\x7f'),
    ("Nul", '\0'),
];

pub(super) struct ClReader<'a, 'e> {
    input: LineInput<'a>,
    source: Rc<SourceText>,
    embedding: Option<&'e mut dyn Embedding>,
    here: Place,
}

#[derive(Clone, Copy)]
struct Place {
    line: u32,
    column: u32,
    offset: u32,
}

/// A datum that has been begun.
enum Open {
    /// With how many items came before the dot.
    List(Vec<Syntax>, Option<usize>),
    Array(Vec<Syntax>),
    Prefix(Syntax),
}

enum Token {
    Atom(Form),
    Open(Open),
    Close,
    Dot,
}

fn failure(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Read, message)
}

pub(super) fn is_delimiter(character: char) -> bool {
    character.is_whitespace() || matches!(character, '(' | ')' | '"' | '\'' | '`' | ',' | ';')
}

/// Upper case, for the characters that have exactly one.
pub(super) fn fold(character: char) -> char {
    if character.is_ascii() {
        return character.to_ascii_uppercase();
    }
    let mut upper = character.to_uppercase();
    upper.next().filter(|_| upper.len() == 0).unwrap_or(character)
}

pub(super) fn starts_like_number(token: &str) -> bool {
    token.starts_with(|first: char| first.is_ascii_digit() || matches!(first, '+' | '-' | '.'))
}

/// The number that a token in upper case spells.
pub(super) fn number(token: &str) -> Result<Option<Number>> {
    if !starts_like_number(token) {
        return Ok(None);
    }
    let are_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let is_natural = |text: &str| !text.is_empty() && are_digits(text);
    let (sign, digits) = token.split_at(usize::from(token.starts_with(['+', '-'])));
    if let Some(hex) = digits.strip_prefix("0X") {
        let is_hex = hex.bytes().all(|byte| byte.is_ascii_hexdigit());
        return if is_hex { Ok(Number::parse(&format!("{sign}{hex}"), 16)?) } else { Ok(None) };
    }
    if is_natural(digits.strip_suffix('.').unwrap_or(digits))
        || digits.split_once('/').is_some_and(|(over, under)| is_natural(over) && is_natural(under))
    {
        return Ok(Number::parse(token.trim_end_matches('.'), 10)?);
    }
    let (mantissa, exponent) =
        digits.split_once(['E', 'D', 'F', 'S', 'L']).unwrap_or((digits, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if !are_digits(whole) || !are_digits(fraction) {
        return Ok(None);
    }
    match format!("{sign}{mantissa}e{exponent}").parse::<f64>() {
        Ok(value) if value.is_infinite() => Err(failure("the number is too large for a float")),
        parsed => Ok(parsed.ok().map(Number::from)),
    }
}

fn symbol(name: &str) -> Form {
    match name {
        "NIL" => Form::List(Vec::new(), None),
        "T" => Form::Boolean(true),
        _ => Form::Symbol(Name::new(name)),
    }
}

impl<'a, 'e> ClReader<'a, 'e> {
    pub fn new(
        source: Rc<SourceText>,
        input: LineInput<'a>,
        embedding: Option<&'e mut dyn Embedding>,
    ) -> Self {
        ClReader { input, source, embedding, here: Place { line: 1, column: 1, offset: 0 } }
    }

    /// The next form, or `None` at the end of the text.
    pub fn form(&mut self) -> Result<Option<Syntax>> {
        let mut open: Vec<(Open, Place)> = Vec::new();
        loop {
            self.skip_blanks(!open.is_empty())?;
            let mut start = self.here;
            let Some(first) = self.advance() else { return self.end(open.pop()) };
            let token = self.token(first, start).map_err(|error| error.at(&self.since(start)))?;
            let mut form = match (token, open.last_mut()) {
                (Token::Atom(form), _) => Syntax::new(form, self.since(start)),
                (Token::Open(opened), _) => {
                    open.push((opened, start));
                    continue;
                }
                (Token::Dot, Some((Open::List(items, dot @ None), _))) if !items.is_empty() => {
                    *dot = Some(items.len());
                    continue;
                }
                (Token::Dot, _) => return Err(failure("unexpected `.`").at(&self.since(start))),
                (Token::Close, _) => self.close(open.pop(), start)?,
            };
            loop {
                match open.last_mut() {
                    None => return Ok(Some(form)),
                    Some((Open::List(items, _) | Open::Array(items), _)) => break items.push(form),
                    Some((Open::Prefix(name), place)) => {
                        start = *place;
                        form = Syntax::list(vec![name.clone(), form], self.since(start));
                        open.pop();
                    }
                }
            }
        }
    }

    fn end(&self, innermost: Option<(Open, Place)>) -> Result<Option<Syntax>> {
        let (message, start) = match innermost {
            None => return Ok(None),
            Some((Open::Prefix(_), start)) => ("unexpected end of input after a prefix", start),
            Some((_, start)) => ("unclosed list", start),
        };
        Err(failure(message).at(&Position { length: 1, ..self.since(start) }))
    }

    fn close(&self, innermost: Option<(Open, Place)>, bracket: Place) -> Result<Syntax> {
        match innermost {
            Some((Open::List(items, None), start)) => Ok(Syntax::list(items, self.since(start))),
            Some((Open::List(mut items, Some(dot)), start)) => match items.pop() {
                Some(tail) if items.len() == dot => {
                    Ok(Syntax::dotted(items, tail, self.since(start)))
                }
                _ => Err(failure("expected exactly one item after the dot").at(&self.since(start))),
            },
            Some((Open::Array(items), start)) => {
                Ok(Syntax::new(Form::Vector(items), self.since(start)))
            }
            _ => Err(failure("unexpected `)`").at(&self.since(bracket))),
        }
    }

    fn since(&self, start: Place) -> Position {
        let (line, column) = (start.line, start.column);
        let length = self.here.offset.wrapping_sub(start.offset);
        Position { source: Rc::clone(&self.source), line, column, length }
    }

    fn peek(&self) -> Option<char> {
        self.input.rest().chars().next()
    }

    fn advance(&mut self) -> Option<char> {
        let character = self.input.take()?;
        self.here.offset = self.here.offset.wrapping_add(1);
        (self.here.line, self.here.column) = match character {
            '\n' => (self.here.line.saturating_add(1), 1),
            _ => (self.here.line, self.here.column.saturating_add(1)),
        };
        Some(character)
    }

    /// `advance`, where the text cannot end.
    fn advance_inside(&mut self) -> Option<char> {
        self.input.refill();
        self.advance()
    }

    fn accept(&mut self, text: &str) -> bool {
        let is_next = self.input.rest().starts_with(text);
        if is_next {
            text.chars().for_each(|_| _ = self.advance());
        }
        is_next
    }

    fn take_while(&mut self, wanted: impl Fn(&Self, char) -> bool) -> &str {
        let start = self.input.mark();
        while self.peek().is_some_and(|next| wanted(self, next)) {
            self.advance();
        }
        self.input.since(start)
    }

    /// Whether the text was made from Rust tokens, where `~` and square brackets are syntax.
    fn is_from_tokens(&self) -> bool {
        self.embedding.as_ref().is_some_and(|embedding| embedding.has_tilde())
    }

    fn continues_token(&self, next: char) -> bool {
        match next {
            '{' | '}' => self.embedding.is_none(),
            '[' | ']' => !self.is_from_tokens(),
            _ => !is_delimiter(next),
        }
    }

    fn skip_blanks(&mut self, is_inside: bool) -> Result<()> {
        loop {
            self.take_while(|_, next| next.is_whitespace() || next == '\u{feff}');
            let start = self.here;
            if self.accept(";") {
                self.take_while(|_, next| next != '\n');
            } else if self.accept("#|") {
                let (opening, mut depth) = (self.since(start), 1_usize);
                while depth > 0 {
                    self.input.refill();
                    if self.accept("#|") {
                        depth += 1;
                    } else if self.accept("|#") {
                        depth -= 1;
                    } else if self.advance().is_none() {
                        return Err(failure("unclosed comment").at(&opening));
                    }
                }
            } else if !is_inside || self.peek().is_some() {
                return Ok(());
            } else {
                self.input.refill();
                if self.peek().is_none() {
                    return Ok(());
                }
            }
        }
    }

    fn prefix(&self, name: &str, start: Place) -> Token {
        Token::Open(Open::Prefix(Syntax::symbol(name, self.since(start))))
    }

    fn token(&mut self, first: char, start: Place) -> Result<Token> {
        Ok(match first {
            '(' | '[' if !self.continues_token(first) => Token::Open(Open::List(Vec::new(), None)),
            ')' | ']' if !self.continues_token(first) => Token::Close,
            '\'' => self.prefix("QUOTE", start),
            '`' => self.prefix("BACKQUOTE", start),
            '~' if self.is_from_tokens() => self.prefix("BACKQUOTE", start),
            ',' if self.accept("@") => self.prefix("COMMA-AT", start),
            ',' => self.prefix("COMMA", start),
            '#' if self.accept("'") => self.prefix("FUNCTION", start),
            '#' if self.accept("(") => Token::Open(Open::Array(Vec::new())),
            '#' if self.accept("\\") => Token::Atom(Form::Char(self.character()?)),
            '#' => Token::Atom(Form::Number(self.number_in_radix()?)),
            '"' => Token::Atom(Form::String(self.string()?.into())),
            '{' if self.embedding.is_some() => Token::Atom(self.hole(start)?),
            '}' if self.embedding.is_some() => return Err(failure("unexpected `}`")),
            '|' if self.peek().is_some_and(|next| !next.is_whitespace() && next != ')') => {
                Token::Atom(symbol(&self.between_bars()?))
            }
            ':' if self.accept("|") => Token::Atom(symbol(&format!(":{}", self.between_bars()?))),
            _ => self.plain(first)?,
        })
    }

    fn escaped(&mut self) -> Result<char> {
        self.advance_inside().ok_or_else(|| failure("unexpected end of input after `\\`"))
    }

    fn plain(&mut self, first: char) -> Result<Token> {
        let (mut name, mut has_escape, mut next) = (String::new(), false, Some(first));
        while let Some(character) = next {
            has_escape |= character == '\\';
            name.push(if character == '\\' { self.escaped()? } else { fold(character) });
            next = self.peek().filter(|&it| self.continues_token(it)).and_then(|_| self.advance());
        }
        Ok(match name.as_str() {
            _ if has_escape => Token::Atom(symbol(&name)),
            "." => Token::Dot,
            _ => Token::Atom(number(&name)?.map_or_else(|| symbol(&name), Form::Number)),
        })
    }

    fn between_bars(&mut self) -> Result<String> {
        let mut name = String::new();
        loop {
            match self.advance_inside().ok_or_else(|| failure("unclosed `|` of a symbol"))? {
                '|' => return Ok(name),
                '\\' => name.push(self.escaped()?),
                character => name.push(character),
            }
        }
    }

    fn string(&mut self) -> Result<String> {
        let mut text = String::new();
        loop {
            text.push(match self.advance_inside().ok_or_else(|| failure("unclosed string"))? {
                '"' => return Ok(text),
                '\\' => match self.escaped()? {
                    'n' => '\n',
                    'x' => self.hex_escape().unwrap_or('x'),
                    character => character,
                },
                character => character,
            });
        }
    }

    fn hex_escape(&mut self) -> Option<char> {
        let rest = self.input.rest();
        let length = rest.bytes().take(2).take_while(u8::is_ascii_hexdigit).count();
        let code = u8::from_str_radix(&rest[..length], 16);
        (0..length).for_each(|_| _ = self.advance());
        code.ok().map(char::from)
    }

    fn character(&mut self) -> Result<char> {
        let first = self.escaped()?;
        let more = if is_delimiter(first) { "" } else { self.take_while(Self::continues_token) };
        if more.is_empty() {
            return Ok(first);
        }
        let name = format!("{first}{more}");
        let known = CHARACTER_NAMES.iter().find(|known| known.0.eq_ignore_ascii_case(&name));
        let code = name.strip_prefix("U+").or_else(|| name.strip_prefix('x'));
        let by_code = || char::from_u32(u32::from_str_radix(code?, 16).ok()?);
        let character = known.map(|known| known.1).or_else(by_code);
        character.ok_or_else(|| failure(format!("unknown character `#\\{name}`")))
    }

    fn number_in_radix(&mut self) -> Result<Number> {
        let token = self.take_while(Self::continues_token);
        let radix = match token.chars().next().map(fold) {
            Some('X') => 16,
            Some('O') => 8,
            Some('B') => 2,
            _ => return Err(failure(format!("unknown syntax `#{token}`"))),
        };
        let is_rational = token[1..].chars().all(|it| it.is_digit(radix) || "+-/".contains(it));
        let number = if is_rational { Number::parse(&token[1..], radix)? } else { None };
        number.ok_or_else(|| failure(format!("`#{token}` is no number in base {radix}")))
    }

    fn hole(&mut self, start: Place) -> Result<Form> {
        let inside = self.take_while(|_, next| next != '}').to_owned();
        let (is_closed, position) = (self.accept("}"), self.since(start));
        match &mut self.embedding {
            Some(embedding) if is_closed => Ok(embedding.form(&inside, &position)?),
            _ => Err(failure("unclosed brace")),
        }
    }
}
