//! Characters, strings and output.

use crate::cl::characters::{Character, column_after};
use crate::cl::format::format;
use crate::cl::print::{self, Notation};
use crate::cl::read::fold;
use lisp_runtime::context::Context;
use lisp_runtime::error::{Diagnosis, ErrorDetails, ErrorKind, Problem};
use lisp_runtime::fault::{Fault, Outcome};
use lisp_runtime::library::ports::writing::write_to_output;
use lisp_runtime::library::{Argument, List};
use lisp_runtime::number::{Number, NumberWord, Work};
use lisp_runtime::primitives;
use lisp_runtime::print::brief;
use lisp_runtime::value::{Symbol, Text, Word};
use std::cell::Cell;

/// How many characters count as one step.
const STRIDE: usize = 8;

/// How many characters the last line of standard output has so far.
#[derive(Default)]
struct Column(Cell<usize>);

/// Writes the text that `make` makes for the present column.
fn emit(cx: &Context, make: impl FnOnce(usize) -> Outcome<String>) -> Outcome<()> {
    let column = cx.state::<Column>();
    let text = make(column.0.get())?;
    write_to_output(cx, &text)?;
    column.0.set(column_after(&text, column.0.get()));
    Ok(())
}

fn notation(escape: Word) -> Notation {
    if escape == Word::NIL { Notation::Plain } else { Notation::Escaped }
}

fn template_of(word: Word) -> Outcome<String> {
    Ok(Text::from_word(word).map_err(|fault| fault.on_behalf_of("format"))?.iter().collect())
}

/// Lower case, for the characters that have exactly one.
fn unfold(character: char) -> char {
    let mut lower = character.to_lowercase();
    lower.next().filter(|_| lower.len() == 0).unwrap_or(character)
}

/// The integer that `characters` start with, and how many of them it takes.
fn leading_integer(cx: &Context, characters: &[Cell<char>], radix: u32) -> Outcome<(Word, usize)> {
    let count = |from: usize, fits: &dyn Fn(char) -> bool| {
        from + characters[from..].iter().take_while(|next| fits(next.get())).count()
    };
    let start = count(0, &char::is_whitespace);
    let sign = characters.get(start).map(Cell::get).filter(|next| matches!(next, '+' | '-'));
    let first = start + usize::from(sign.is_some());
    let end = count(first, &|next| next.is_digit(radix));
    if end == first {
        return Ok((Word::NIL, end));
    }
    let digits: String = characters[start..end].iter().map(Cell::get).collect();
    if let Some(small) = i64::from_str_radix(&digits, radix).ok().and_then(Word::fixnum) {
        return Ok((small, end));
    }
    let number = Number::parse_metered(Work::of(cx), &digits, radix)?;
    Ok((number.map_or(Ok(Word::NIL), |number| number.to_word(&cx.heap))?, end))
}

fn parse_integer(cx: &Context, string: Word, [start, end, radix, junk]: [Word; 4]) -> Outcome {
    let (text, start) = (Text::from_word(string)?, usize::from_word(start)?);
    let end = if end == Word::NIL { text.len() } else { usize::from_word(end)? };
    let part = text
        .cells()
        .get(start..end)
        .ok_or_else(|| Fault::invalid("the range does not fit", string))?;
    let base = radix.as_count().filter(|radix| (2..=36).contains(radix));
    let base = base.ok_or_else(|| Fault::wrong_type("a radix from 2 to 36", radix))?;
    cx.charge(part.len() / STRIDE)?;
    let (value, taken) = leading_integer(cx, part, base as u32)?;
    if junk != Word::NIL {
        return Ok(cx.heap.cons(value, Word::count(start + taken)));
    }
    if value == Word::NIL || !part[taken..].iter().all(|next| next.get().is_whitespace()) {
        let problem = Problem::Invalid("this is no integer".into());
        let error = problem.into_error(ErrorKind::Type, &brief(string));
        return Err(Fault::misuse(error.diagnosed(Diagnosis::Unparsable), &[string]));
    }
    Ok(cx.heap.cons(value, Word::count(end)))
}

primitives! {
    /// `value` as `prin1` shows it, or as `princ` does if `escape` is `nil`.
    "%cl-text" fn text(cx, value: Word, escape: Word) -> Outcome<String> {
        print::text(cx, value, notation(escape))
    }

    /// Writes what `%cl-text` gives to standard output, and gives `value`.
    "%cl-write" fn write(cx, value: Word, escape: Word) -> Outcome {
        emit(cx, |_| print::text(cx, value, notation(escape))).map(|()| value)
    }

    /// The text that `format` makes.
    "%cl-format" fn format_to_string(cx, template: Word, arguments: Word) -> Outcome<String> {
        format(cx, &template_of(template)?, arguments, 0)
    }

    /// Writes what `%cl-format` gives to standard output, and gives `nil`.
    "%cl-write-format" fn write_format(cx, template: Word, arguments: Word) -> Outcome {
        emit(cx, |column| format(cx, &template_of(template)?, arguments, column)).map(|()| Word::NIL)
    }

    /// How many characters the last line of standard output has.
    "%cl-column" fn column(cx) -> usize {
        cx.state::<Column>().0.get()
    }

    /// The character that `value` stands for.
    "%cl-character" fn character(_, value: Character) -> char {
        value.0
    }

    /// The name of a symbol, `nil` and `t` included.
    "%cl-symbol-name" fn symbol_name(cx, symbol: Word) -> Outcome<String> {
        if symbol != Word::NIL && symbol.as_boolean().is_none() {
            Symbol::from_word(symbol).map_err(|fault| fault.on_behalf_of("symbol-name"))?;
        }
        print::text(cx, symbol, Notation::Plain)
    }

    /// Whether `value` is a symbol that has no name to be found by.
    "%cl-uninterned?" fn is_uninterned(_, value: Word) -> bool {
        value.as_symbol().is_some_and(|symbol| !symbol.is_interned())
    }

    /// Whether `value` is a keyword.
    "%cl-keyword?" fn is_keyword(_, value: Word) -> bool {
        value.as_symbol().is_some_and(|symbol| print::keyword_name(&symbol).is_some())
    }

    /// The `strings` joined, or `nil` if one is no string.
    "%cl-join" fn join(cx, strings: List) -> Outcome {
        cx.charge(strings.len)?;
        let lengths = strings.iter().map(|it| it.as_string().map(Text::len));
        let Some(length) = lengths.sum::<Option<usize>>() else { return Ok(Word::NIL) };
        cx.charge(length / STRIDE)?;
        let joined = Text::new(&cx.heap, length)?;
        strings.iter().filter_map(Word::as_string).fold(0, |at, part| {
            joined.copy_from(at, part, 0..part.len());
            at + part.len()
        });
        Ok(joined.word())
    }

    /// A copy in upper case, or in lower case if `is_upper` is `nil`, of the same length.
    "%cl-change-case" fn change_case(cx, text: Text, is_upper: Word) -> Outcome<Text> {
        cx.charge(text.len() / STRIDE)?;
        let change = if is_upper == Word::NIL { unfold } else { fold };
        Ok(Text::from_items(&cx.heap, text.iter().map(change))?)
    }

    /// How many characters two strings start with alike.
    "%cl-common-length" fn common_length(cx, left: Text, right: Text) -> Outcome<usize> {
        let length = left.iter().zip(right.iter()).take_while(|(left, right)| left == right).count();
        cx.charge(length / STRIDE)?;
        Ok(length)
    }

    /// A pair of what `parse-integer` returns.
    "%cl-parse-integer" fn integer_in(cx, string: Word, start: Word, end: Word, radix: Word, junk: Word) -> Outcome {
        parse_integer(cx, string, [start, end, radix, junk]).map_err(|fault| fault.on_behalf_of("PARSE-INTEGER"))
    }
}
