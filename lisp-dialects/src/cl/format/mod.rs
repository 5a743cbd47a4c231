//! `format`: fills a template in with its arguments.

use lisp_runtime::arithmetic::MeteredNumber;
mod template;

use super::characters::{character_of, column_after};
use super::print::{self, Notation};
use lisp_runtime::context::Context;
use lisp_runtime::error::{Error, ErrorKind};
use lisp_runtime::fault::{Fault, Outcome};
use lisp_runtime::library::List;
use lisp_runtime::number::{Number, NumberWord};
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::value::{Kind, Word};
use std::ops::ControlFlow;
use template::{Directive, DirectiveParameter, TemplatePart, parse};

fn mistake(message: impl std::fmt::Display) -> Fault {
    Error::new(ErrorKind::Type, format!("FORMAT: {message}")).into()
}

struct FormatArguments {
    items: Vec<Word>,
    used: usize,
}

impl FormatArguments {
    fn of(cx: &Context, list: Word) -> Outcome<FormatArguments> {
        cx.charge(
            List::checked(cx, list).map_err(|_| mistake("expected a list to iterate over"))?.len,
        )?;
        Ok(FormatArguments { items: list.pairs().map(|pair| pair.car()).collect(), used: 0 })
    }

    fn take(&mut self) -> Outcome {
        self.used += 1;
        self.items.get(self.used - 1).copied().ok_or_else(|| mistake("too few arguments"))
    }

    /// `~*` moves forward, `~:*` back, and `~@*` to an index.
    fn skip(&mut self, directive: &Directive, count: Option<usize>) -> Outcome<()> {
        let next = match (directive.has_at, directive.has_colon) {
            (true, _) => count.or(Some(0)),
            (_, true) => self.used.checked_sub(count.unwrap_or(1)),
            _ => self.used.checked_add(count.unwrap_or(1)),
        };
        self.used = next
            .filter(|&next| next <= self.items.len())
            .ok_or_else(|| mistake("too few arguments"))?;
        Ok(())
    }

    fn are_spent(&self) -> bool {
        self.used >= self.items.len()
    }
}

struct FormatOutput<'a> {
    cx: &'a Context,
    text: String,
    /// The column in which the text starts.
    column: usize,
    /// The memory of the templates and lists that are in use, one inside another.
    held_bytes: usize,
}

/// The result will be written from `column` on.
pub(super) fn format(
    cx: &Context,
    template: &str,
    arguments: Word,
    column: usize,
) -> Outcome<String> {
    let mut output = FormatOutput { cx, text: String::with_capacity(64), column, held_bytes: 0 };
    output.follow(template, &mut FormatArguments::of(cx, arguments)?).map(|()| output.text)
}

impl FormatOutput<'_> {
    fn follow(&mut self, mut template: &str, from: &mut FormatArguments) -> Outcome<()> {
        self.cx.charge(template.len())?;
        let bytes = template.len().saturating_mul(size_of::<TemplatePart>() / 2);
        self.holding(bytes, |this| {
            let mut whole = Directive::default();
            parse(&mut template, &mut whole, None)?;
            this.fill(whole.clauses.first(), from).map(drop)
        })
    }

    /// Does `work` while `bytes` more are in use.
    fn holding(
        &mut self,
        bytes: usize,
        work: impl FnOnce(&mut Self) -> Outcome<()>,
    ) -> Outcome<()> {
        let outside = self.held_bytes;
        self.held_bytes = outside.saturating_add(bytes);
        self.cx.heap.reserve(self.held_bytes)?;
        work(self).map(|()| self.held_bytes = outside)
    }

    /// Does `work` with the items of `list` as the arguments.
    fn with_items(
        &mut self,
        list: Word,
        work: impl FnOnce(&mut Self, &mut FormatArguments) -> Outcome<()>,
    ) -> Outcome<()> {
        let mut items = FormatArguments::of(self.cx, list)?;
        self.holding(size_of_val(&*items.items), |this| work(this, &mut items))
    }

    fn column(&self) -> Outcome<usize> {
        let column = column_after(&self.text, self.column);
        self.cx.charge(column.min(self.text.len()) / 8)?;
        Ok(column)
    }

    /// Breaks at a `~^` that finds no arguments left.
    fn fill(
        &mut self,
        pieces: Option<&Vec<TemplatePart>>,
        from: &mut FormatArguments,
    ) -> Outcome<ControlFlow<()>> {
        for piece in pieces.into_iter().flatten() {
            let length = self.text.len();
            match piece {
                TemplatePart::Text(text) => self.text.push_str(text),
                TemplatePart::Directive(directive) => {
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

    fn obey(
        &mut self,
        directive: &Directive,
        from: &mut FormatArguments,
    ) -> Outcome<ControlFlow<()>> {
        let resolve = |parameter: &Option<DirectiveParameter>| match parameter {
            Some(DirectiveParameter::Given(word)) => Ok(*word),
            Some(DirectiveParameter::Taken) => from.take(),
            Some(DirectiveParameter::Remaining) => {
                Ok(Word::count(from.items.len().saturating_sub(from.used)))
            }
            None => Ok(Word::NIL),
        };
        let parameters = directive.parameters.iter().map(resolve).collect::<Outcome<Vec<_>>>()?;
        let count = |index: usize| parameters.get(index)?.as_count();
        let filler =
            |index: usize| parameters.get(index).and_then(|it| it.as_char()).unwrap_or(' ');
        let cx = self.cx;
        match directive.letter {
            'a' | 's' => {
                let notation =
                    if directive.letter == 's' { Notation::Escaped } else { Notation::Plain };
                match (from.take()?, count(0)) {
                    (Word::NIL, width) if directive.has_colon => {
                        self.pad("()", width, filler(3), directive.has_at)?
                    }
                    (value, None) => print::append(cx, &mut self.text, value, notation)?,
                    (value, width) => self.pad(
                        &print::text(cx, value, notation)?,
                        width,
                        filler(3),
                        directive.has_at,
                    )?,
                }
            }
            'd' if parameters.is_empty() && !directive.has_colon && !directive.has_at => {
                print::append(cx, &mut self.text, from.take()?, Notation::Plain)?;
            }
            'd' | 'b' | 'o' | 'x' => {
                self.pad(&integer(cx, directive, from.take()?)?, count(0), filler(1), true)?;
            }
            'f' => {
                let mut text = fixed(cx, from.take()?, count(1))?;
                if directive.has_at && text.starts_with(|first: char| first.is_ascii_digit()) {
                    text.insert(0, '+');
                }
                self.pad(&text, count(0), filler(4), true)?;
            }
            '$' => self.text.push_str(&fixed(cx, from.take()?, count(0).or(Some(2)))?),
            'c' => {
                let character = character_of(from.take()?);
                let character = character.ok_or_else(|| mistake("`~c` needs a character"))?;
                let notation = if directive.has_at { Notation::Escaped } else { Notation::Plain };
                self.text.push_str(&print::text(cx, Word::character(character), notation)?);
            }
            'p' => {
                from.used = from.used.saturating_sub(directive.has_colon.into());
                let endings = if directive.has_at { ["ies", "y"] } else { ["s", ""] };
                self.text.push_str(endings[usize::from(from.take()? == Word::small(1))]);
            }
            '%' => self.repeat('\n', count(0).unwrap_or(1))?,
            '~' => self.repeat('~', count(0).unwrap_or(1))?,
            '&' => {
                let is_fresh = self.text.chars().last().map_or(self.column == 0, |it| it == '\n');
                self.repeat('\n', count(0).unwrap_or(1).saturating_sub(is_fresh.into()))?;
            }
            't' => {
                let (here, goal, step) =
                    (self.column()?, count(0).unwrap_or(1), count(1).unwrap_or(1));
                self.repeat(
                    ' ',
                    match here.checked_sub(goal) {
                        _ if directive.has_at => goal,
                        Some(past) => past.checked_rem(step).map_or(0, |past| step - past),
                        None => goal - here,
                    },
                )?;
            }
            '*' => from.skip(directive, count(0))?,
            '?' => {
                let template =
                    from.take()?.as_string().ok_or_else(|| mistake("`~?` needs a string"))?;
                match directive.has_at {
                    true => self.follow(&template.to_string(), from)?,
                    false => self.with_items(from.take()?, |this, items| {
                        this.follow(&template.to_string(), items)
                    })?,
                }
            }
            '^' if from.are_spent() => return Ok(ControlFlow::Break(())),
            '^' => {}
            '{' if directive.has_at => self.iterate(directive, from)?,
            '{' => self.with_items(from.take()?, |this, items| this.iterate(directive, items))?,
            '[' => return self.choose(directive, parameters.first().copied(), from),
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

    fn iterate(&mut self, directive: &Directive, from: &mut FormatArguments) -> Outcome<()> {
        while !from.are_spent() {
            let (used, body) = (from.used, directive.clauses.first());
            if directive.has_colon {
                self.with_items(from.take()?, |this, items| this.fill(body, items).map(drop))?;
            } else if self.fill(body, from)?.is_continue() && from.used <= used {
                return Err(mistake("`~{` takes no argument, so it would never end"));
            }
        }
        Ok(())
    }

    fn choose(
        &mut self,
        directive: &Directive,
        given: Option<Word>,
        from: &mut FormatArguments,
    ) -> Outcome<ControlFlow<()>> {
        let (choice, clauses) = (given.map_or_else(|| from.take(), Ok)?, &directive.clauses);
        let is_true = choice != Word::NIL && choice.is_true();
        let clause = if directive.has_colon {
            clauses.get(usize::from(is_true))
        } else if directive.has_at {
            from.used -= usize::from(is_true && given.is_none());
            clauses.first().filter(|_| is_true)
        } else {
            let default = clauses.last().filter(|_| directive.has_default);
            choice.as_count().and_then(|index| clauses.get(index)).or(default)
        };
        self.fill(clause, from)
    }
}

fn integer(cx: &Context, directive: &Directive, value: Word) -> Outcome<String> {
    if !value.is_fixnum() && value.kind() != Some(Kind::Bignum) {
        return print::text(cx, value, Notation::Plain);
    }
    let radix = match directive.letter {
        'b' => 2,
        'o' => 8,
        'x' => 16,
        _ => 10,
    };
    let text = Number::text(cx, value, radix)?.to_ascii_uppercase();
    cx.charge(text.len() / 8)?;
    let (sign, digits) = text.split_at(usize::from(text.starts_with('-')));
    let mut result = String::from(if directive.has_at && sign.is_empty() { "+" } else { sign });
    for (index, digit) in digits.chars().enumerate() {
        let starts_group = directive.has_colon && index > 0 && (digits.len() - index) % 3 == 0;
        result.extend(starts_group.then_some(',').into_iter().chain([digit]));
    }
    Ok(result)
}

fn fixed(cx: &Context, value: Word, digits: Option<usize>) -> Outcome<String> {
    let number = Number::from_word(value);
    cx.charge(number.as_ref().map_or(0, Number::bytes) / 8)?;
    let number = number.and_then(|number| number.to_f64());
    Ok(match (number, digits) {
        (None, _) => print::text(cx, value, Notation::Plain)?,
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
