//! `format`, as in SRFI 28, with the destination argument that other Schemes take.

use super::TextOutput;
use super::output::{Writer, write_to_string};
use super::writing::with_text;
use crate::context::Context;
use crate::error::ErrorKind;
use crate::fault::{Fault, Outcome};
use crate::library::{Argument, Variadic};
use crate::print::{Style, print};
use crate::value::{Text, Word};
use std::fmt::{self, Write};

enum Piece {
    Character(char),
    Value(Word, Style),
}

/// What `template` asks for, in order.
fn pieces<'a>(template: &'a Text, values: &'a [Word]) -> impl Iterator<Item = Outcome<Piece>> {
    let (mut characters, mut values) = (template.iter(), values.iter());
    let invalid = |problem: &str| Fault::invalid(problem, template.word());
    std::iter::from_fn(move || {
        let character = characters.next()?;
        if character != '~' {
            return Some(Ok(Piece::Character(character)));
        }
        let mut value = |style| match values.next() {
            Some(&value) => Ok(Piece::Value(value, style)),
            None => Err(invalid("too few values for the template")),
        };
        Some(match characters.next() {
            Some('a' | 'A' | 'd' | 'D') => value(Style::Display),
            Some('s' | 'S') => value(Style::Write),
            Some('%' | 'n') => Ok(Piece::Character('\n')),
            Some('~') => Ok(Piece::Character('~')),
            Some(other) => Err(invalid(&format!("unknown directive ~{other} in the template"))),
            None => Err(invalid("the template ends in a lone ~")),
        })
    })
}

/// Checks all of the template first, so that a mistake in it prints nothing.
fn prepare<'a>(
    cx: &Context,
    template: Word,
    values: &'a [Word],
) -> Outcome<impl FnOnce(&mut Writer) -> fmt::Result + use<'a>> {
    let template = Text::from_word(template)?;
    cx.charge(template.len())?;
    for piece in pieces(&template, values) {
        piece?;
    }
    Ok(move |writer: &mut Writer| {
        for piece in pieces(&template, values) {
            match piece {
                Ok(Piece::Character(character)) => writer.write_char(character)?,
                Ok(Piece::Value(value, style)) => print(writer, value, style)?,
                Err(_) => {}
            }
        }
        Ok(())
    })
}

primitives! {
    /// Fills in a template: `~a` displays the next value, `~s` writes it, `~%` is a newline and
    /// `~~` a tilde. Returns a string, unless a port or `#t` comes before the template.
    "format" fn format(cx, template: Word, values: Variadic<Word>) -> Outcome {
        if template.as_string().is_some() {
            return write_to_string(cx, prepare(cx, template, values.words)?);
        }
        let destination = template;
        let port = match destination.as_boolean() {
            Some(_) => None,
            None => Some(TextOutput::from_word(destination).map_err(|_| {
                Fault::wrong_type("a string, a boolean or a textual output port", destination)
            })?),
        };
        let Some((&template, values)) = values.words.split_first() else {
            return Err(Fault::new(ErrorKind::Arity, "expected a template after the destination", &[]));
        };
        let write = prepare(cx, template, values)?;
        if destination == Word::FALSE {
            write_to_string(cx, write)
        } else {
            with_text(cx, port, write).map(|()| Word::UNSPECIFIED)
        }
    }
}
