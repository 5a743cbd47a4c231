//! The templates of `format`: parsed into pieces, then filled in.

use super::primitives::character_of;
use super::print::{self, Style};
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::fault::{Fault, Outcome};
use crate::native_stack::with_room;
use crate::number::Number;
use crate::value::Word;
use std::iter::Peekable;
use std::ops::ControlFlow;
use std::str::Chars;

enum Piece {
    Text(char),
    Directive(Directive),
}

#[derive(Default)]
struct Directive {
    letter: char,
    parameters: Vec<Option<Parameter>>,
    has_colon: bool,
    has_at: bool,
    /// What stands inside `~{ ~}`, `~( ~)` or `~[ ~]`, cut at each `~;`.
    clauses: Vec<Vec<Piece>>,
    /// Whether the last clause follows `~:;`.
    has_default: bool,
}

#[derive(Clone, Copy)]
enum Parameter {
    Given(Word),
    /// `v`: the next argument.
    Taken,
}

fn mistake(message: impl std::fmt::Display) -> Fault {
    Error::new(ErrorKind::Type, format!("format: {message}")).into()
}

/// Parses up to the directive `closer` into the clauses of `outer`.
fn parse(rest: &mut Peekable<Chars>, outer: &mut Directive, closer: Option<char>) -> Outcome<()> {
    let mut pieces = Vec::new();
    loop {
        let mut directive = match (rest.next(), closer) {
            (Some('~'), _) => parse_directive(rest)?,
            (Some(character), _) => {
                pieces.push(Piece::Text(character));
                continue;
            }
            (None, Some(closer)) => return Err(mistake(format_args!("`~{closer}` is missing"))),
            (None, None) => break,
        };
        match directive.letter {
            letter if Some(letter) == closer => break,
            ';' if closer == Some(']') => {
                outer.has_default = directive.has_colon;
                outer.clauses.push(std::mem::take(&mut pieces));
            }
            '\n' => while rest.next_if(|&next| next == ' ' || next == '\t').is_some() {},
            letter => {
                if let Some(index) = "{[(".find(letter) {
                    let closer = "}])".chars().nth(index);
                    with_room(|| parse(rest, &mut directive, closer)).map_err(Error::from)??;
                }
                pieces.push(Piece::Directive(directive));
            }
        }
    }
    outer.clauses.push(pieces);
    Ok(())
}

// The derived drop would recurse as deep as the template nests.
impl Drop for Directive {
    fn drop(&mut self) {
        while let Some(clause) = self.clauses.pop() {
            for piece in clause {
                if let Piece::Directive(mut inner) = piece {
                    self.clauses.append(&mut inner.clauses);
                }
            }
        }
    }
}

fn parse_directive(rest: &mut Peekable<Chars>) -> Outcome<Directive> {
    let mut directive = Directive::default();
    loop {
        let digits: String = std::iter::from_fn(|| rest.next_if(char::is_ascii_digit)).collect();
        directive.parameters.push(if !digits.is_empty() {
            let count: u32 = digits.parse().map_err(|_| mistake("a parameter is too large"))?;
            Some(Parameter::Given(Word::count(count as usize)))
        } else if rest.next_if_eq(&'\'').is_some() {
            rest.next().map(|character| Parameter::Given(Word::character(character)))
        } else {
            rest.next_if(|next| next.eq_ignore_ascii_case(&'v')).map(|_| Parameter::Taken)
        });
        if rest.next_if_eq(&',').is_none() {
            break;
        }
    }
    loop {
        match rest.next().ok_or_else(|| mistake("the template ends inside a directive"))? {
            ':' => directive.has_colon = true,
            '@' => directive.has_at = true,
            letter => {
                directive.letter = letter.to_ascii_lowercase();
                return Ok(directive);
            }
        }
    }
}

struct Arguments {
    items: Vec<Word>,
    used: usize,
}

impl Arguments {
    fn of(cx: &Context, list: Word) -> Outcome<Arguments> {
        cx.charge(list.list_length().ok_or_else(|| mistake("expected a list to iterate over"))?)?;
        Ok(Arguments { items: list.pairs().map(|pair| pair.car()).collect(), used: 0 })
    }

    fn take(&mut self) -> Outcome {
        self.used += 1;
        self.items.get(self.used - 1).copied().ok_or_else(|| mistake("too few arguments"))
    }

    fn are_spent(&self) -> bool {
        self.used >= self.items.len()
    }
}

struct Output<'a> {
    cx: &'a Context,
    text: String,
    starts_line: bool,
}

/// `starts_line` says whether the result will be written at the start of a line.
pub(super) fn format(
    cx: &Context,
    template: &str,
    arguments: Word,
    starts_line: bool,
) -> Outcome<String> {
    cx.charge(template.len())?;
    let mut whole = Directive::default();
    parse(&mut template.chars().peekable(), &mut whole, None)?;
    let mut output = Output { cx, text: String::new(), starts_line };
    _ = output.fill(whole.clauses.first(), &mut Arguments::of(cx, arguments)?)?;
    Ok(output.text)
}

impl Output<'_> {
    /// Breaks at a `~^` that finds no arguments left.
    fn fill(
        &mut self,
        pieces: Option<&Vec<Piece>>,
        from: &mut Arguments,
    ) -> Outcome<ControlFlow<()>> {
        for piece in pieces.into_iter().flatten() {
            let length = self.text.len();
            match piece {
                Piece::Text(character) => self.text.push(*character),
                Piece::Directive(directive) => {
                    if with_room(|| self.obey(directive, from)).map_err(Error::from)??.is_break() {
                        return Ok(ControlFlow::Break(()));
                    }
                }
            }
            print::pay_for(self.cx, &self.text, length)?;
        }
        Ok(ControlFlow::Continue(()))
    }

    fn repeat(&mut self, character: char, count: usize) -> Outcome<()> {
        self.cx.charge(count)?;
        self.cx.heap.reserve(count.saturating_mul(4))?;
        self.text.extend(std::iter::repeat_n(character, count));
        Ok(())
    }

    fn pad(&mut self, text: &str, width: Option<usize>, with: char, on_left: bool) -> Outcome<()> {
        let (before, after) = if on_left { ("", text) } else { (text, "") };
        self.text.push_str(before);
        self.repeat(with, width.unwrap_or(0).saturating_sub(text.chars().count()))?;
        self.text.push_str(after);
        Ok(())
    }

    fn obey(&mut self, directive: &Directive, from: &mut Arguments) -> Outcome<ControlFlow<()>> {
        let resolve = |parameter: &Option<Parameter>| match parameter {
            Some(Parameter::Given(word)) => Ok(*word),
            Some(Parameter::Taken) => from.take(),
            None => Ok(Word::NIL),
        };
        let parameters = directive.parameters.iter().map(resolve).collect::<Outcome<Vec<_>>>()?;
        let count = |index: usize| parameters.get(index)?.as_count();
        let filler =
            |index: usize| parameters.get(index).and_then(|it| it.as_char()).unwrap_or(' ');
        let cx = self.cx;
        match directive.letter {
            'a' | 's' => {
                let style = if directive.letter == 's' { Style::Escaped } else { Style::Plain };
                let text = print::text(cx, from.take()?, style)?;
                self.pad(&text, count(0), filler(3), directive.has_at)?;
            }
            'd' | 'b' | 'o' | 'x' => {
                self.pad(&integer(cx, directive, from.take()?)?, count(0), filler(1), true)?;
            }
            'f' => self.pad(&fixed(cx, from.take()?, count(1))?, count(0), filler(4), true)?,
            '$' => self.text.push_str(&fixed(cx, from.take()?, count(0).or(Some(2)))?),
            'c' => {
                let character = character_of(from.take()?);
                let character = character.ok_or_else(|| mistake("`~c` needs a character"))?;
                let style = if directive.has_at { Style::Escaped } else { Style::Plain };
                self.text.push_str(&print::text(cx, Word::character(character), style)?);
            }
            'p' => {
                from.used = from.used.saturating_sub(directive.has_colon.into());
                let endings = if directive.has_at { ["ies", "y"] } else { ["s", ""] };
                self.text.push_str(endings[usize::from(from.take()? == Word::small(1))]);
            }
            '%' => self.repeat('\n', count(0).unwrap_or(1))?,
            '~' => self.repeat('~', count(0).unwrap_or(1))?,
            '&' => {
                let is_fresh = self.text.chars().last().map_or(self.starts_line, |it| it == '\n');
                self.repeat('\n', count(0).unwrap_or(1).saturating_sub(is_fresh.into()))?;
            }
            '*' => _ = from.take()?,
            '^' if from.are_spent() => return Ok(ControlFlow::Break(())),
            '^' => {}
            '{' if directive.has_at => self.iterate(directive, from)?,
            '{' => self.iterate(directive, &mut Arguments::of(cx, from.take()?)?)?,
            '[' => return self.choose(directive, from),
            '(' => {
                let start = self.text.len();
                let flow = self.fill(directive.clauses.first(), from)?;
                let inside = self.text.split_off(start);
                self.text.push_str(&convert_case(directive, &inside));
                return Ok(flow);
            }
            letter => return Err(mistake(format_args!("unknown directive `~{letter}`"))),
        }
        Ok(ControlFlow::Continue(()))
    }

    fn iterate(&mut self, directive: &Directive, from: &mut Arguments) -> Outcome<()> {
        while !from.are_spent() {
            let (used, body) = (from.used, directive.clauses.first());
            if directive.has_colon {
                _ = self.fill(body, &mut Arguments::of(self.cx, from.take()?)?)?;
            } else if self.fill(body, from)?.is_continue() && from.used <= used {
                return Err(mistake("`~{` takes no argument, so it would never end"));
            }
        }
        Ok(())
    }

    fn choose(&mut self, directive: &Directive, from: &mut Arguments) -> Outcome<ControlFlow<()>> {
        let (choice, clauses) = (from.take()?, &directive.clauses);
        let is_true = choice != Word::NIL && choice.is_true();
        let clause = if directive.has_colon {
            clauses.get(usize::from(is_true))
        } else if directive.has_at {
            from.used -= usize::from(is_true);
            clauses.first().filter(|_| is_true)
        } else {
            let default = clauses.last().filter(|_| directive.has_default);
            choice.as_count().and_then(|index| clauses.get(index)).or(default)
        };
        self.fill(clause, from)
    }
}

fn integer(cx: &Context, directive: &Directive, value: Word) -> Outcome<String> {
    let decimal = print::text(cx, value, Style::Plain)?;
    let Some(Number::Integer(integer)) = Number::from_word(value) else { return Ok(decimal) };
    let text = match directive.letter {
        'b' => format!("{integer:b}"),
        'o' => format!("{integer:o}"),
        'x' => format!("{integer:X}"),
        _ => decimal,
    };
    let (sign, digits) = text.split_at(usize::from(text.starts_with('-')));
    let mut result = String::from(if directive.has_at && sign.is_empty() { "+" } else { sign });
    for (index, digit) in digits.chars().enumerate() {
        let starts_group = directive.has_colon && index > 0 && (digits.len() - index) % 3 == 0;
        result.extend(starts_group.then_some(',').into_iter().chain([digit]));
    }
    Ok(result)
}

fn fixed(cx: &Context, value: Word, digits: Option<usize>) -> Outcome<String> {
    let number = Number::from_word(value).and_then(|number| number.to_f64());
    Ok(match (number, digits) {
        (None, _) => print::text(cx, value, Style::Plain)?,
        (_, Some(1000..)) => return Err(mistake("a parameter is too large")),
        (Some(number), Some(0)) => format!("{:.0}.", number.round()),
        (Some(number), Some(digits)) => format!("{number:.digits$}"),
        (Some(number), None) if number.fract() == 0.0 => format!("{number:.1}"),
        (Some(number), None) => number.to_string(),
    })
}

fn convert_case(directive: &Directive, text: &str) -> String {
    if directive.has_colon && directive.has_at {
        return text.to_uppercase();
    }
    let mut is_capital = directive.has_colon || directive.has_at;
    let convert = |character: char| {
        let converted = if is_capital { super::read::fold(character) } else { character };
        is_capital = !character.is_alphanumeric() && (is_capital || directive.has_colon);
        converted
    };
    text.to_lowercase().chars().map(convert).collect()
}
