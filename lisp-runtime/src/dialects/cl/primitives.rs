//! The primitives that the `cl` library is built on.

use super::print::{self, Style};
use super::top_level::TopLevel;
use crate::context::Context;
use crate::error::ErrorKind;
use crate::fault::{Cause, Fault, Outcome};
use crate::library::index::{self, Definition};
use crate::library::primitive::{argument_types, primitives};
use crate::library::{Argument, conditions};
use crate::number::generic;
use crate::value::{Kind, Symbol, Text, Word, slot};

/// A character, its code, or a string of one.
pub(super) struct Character(pub char);

argument_types! {
    Character: "a character", |word| character_of(word).map(Character);
}

pub(super) fn character_of(word: Word) -> Option<char> {
    let by_code = || char::from_u32(word.as_count()?.try_into().ok()?);
    let only = || word.as_string().filter(|text| text.len() == 1)?.get(0);
    word.as_char().or_else(by_code).or_else(only)
}

/// Puts the name that the program knows before the message.
#[cold]
pub(super) fn blamed(who: &str, mut fault: Fault) -> Fault {
    if let Cause::Misuse { error, irritants } = &mut *fault.0 {
        error.0.message.insert_str(0, &format!("{who}: "));
        *fault.0 = Cause::Blamed { error: error.clone(), irritants: std::mem::take(irritants) };
    }
    fault
}

#[derive(Clone, Copy)]
pub(super) enum Rounding {
    Floor,
    Ceiling,
    Truncate,
    Round,
}

fn call_core(cx: &Context, name: &str, argument: Word) -> Outcome {
    match index::find(name).map(|entry| entry.definition) {
        Some(Definition::Primitive(primitive)) => (primitive.function)(cx, &[argument]),
        _ => Err(Fault::new(ErrorKind::Unbound, format!("no primitive `{name}`"), &[])),
    }
}

#[inline]
pub(super) fn divide_and_round(
    cx: &Context,
    dividend: Word,
    divisor: Word,
    how: Rounding,
) -> Outcome {
    let quick = match (dividend.as_fixnum(), divisor.as_fixnum(), how) {
        (Some(over), Some(under @ 1..), Rounding::Floor) => Word::fixnum(over.div_euclid(under)),
        (Some(over), Some(under @ 1..), Rounding::Truncate) => Word::fixnum(over / under),
        _ => None,
    };
    quick.map_or_else(|| divide_and_round_slowly(cx, dividend, divisor, how), Ok)
}

fn divide_and_round_slowly(cx: &Context, dividend: Word, divisor: Word, how: Rounding) -> Outcome {
    let name = ["floor", "ceiling", "truncate", "round"][how as usize];
    if generic::equal(cx, divisor, Word::ZERO)? {
        return Err(Fault::new(ErrorKind::Type, "division by zero", &[]));
    }
    call_core(cx, "exact", call_core(cx, name, generic::divide(cx, dividend, divisor)?)?)
}

/// `equal`, or `equalp` if `is_loose`.
fn are_alike(cx: &Context, left: Word, right: Word, is_loose: bool) -> Outcome<bool> {
    let fold = |character| if is_loose { super::read::fold(character) } else { character };
    let (mut next, mut pending) = (Some((left, right)), Vec::new());
    while let Some((left, right)) = next.take().or_else(|| pending.pop()) {
        if left.is_eqv(right) {
            continue;
        }
        cx.charge(1)?;
        if let Some((left, right)) = left.as_pair().zip(right.as_pair()) {
            next = Some((left.cdr(), right.cdr()));
            if left.car() != right.car() {
                pending.extend(next.replace((left.car(), right.car())));
                cx.heap.reserve(size_of_val(&pending[..]))?;
            }
        } else if let Some((left, right)) = left.as_string().zip(right.as_string()) {
            cx.charge(left.len().min(right.len()) / 8)?;
            if !left.iter().map(fold).eq(right.iter().map(fold)) {
                return Ok(false);
            }
        } else if !is_loose {
            return Ok(false);
        } else if let Some((left, right)) = left.as_vector().zip(right.as_vector()) {
            if left.len() != right.len() {
                return Ok(false);
            }
            cx.charge(left.len())?;
            cx.heap.reserve((pending.len() + left.len()) * size_of::<(Word, Word)>())?;
            pending.extend(left.iter().zip(right.iter()));
        } else if !(left.is_number() && right.is_number() && generic::equal(cx, left, right)?
            || left.as_char().zip(right.as_char()).is_some_and(|(a, b)| fold(a) == fold(b)))
        {
            return Ok(false);
        }
    }
    Ok(true)
}

fn mismatch(who: Word, problem: &str, value: Word) -> Fault {
    let (who, shown) = (crate::print::displayed(who), crate::print::brief(value));
    Fault::new(ErrorKind::Arity, format!("{who}: {problem}: {shown}"), &[value])
}

primitives! {
    /// `value` as `prin1` shows it, or as `princ` does if `escape` is `nil`.
    "%cl-text" fn text(cx, value: Word, escape: Word) -> Outcome<String> {
        print::text(cx, value, if escape == Word::NIL { Style::Plain } else { Style::Escaped })
    }

    /// The text that `format` makes for standard output, or for a string if `is_output` is `nil`.
    "%cl-format" fn format(cx, template: Word, arguments: Word, is_output: Word) -> Outcome<String> {
        let template = Text::from_word(template).map_err(|fault| blamed("format", fault))?;
        let starts_line = is_output == Word::NIL || !cx.state::<TopLevel>().is_inside_line.get();
        super::format::format(cx, &template.to_string(), arguments, starts_line)
    }

    /// Notes whether `text`, which has been written, ended its line.
    "%cl-note-output" fn note_output(cx, text: Text) {
        if let Some(last) = text.iter().next_back() {
            cx.state::<TopLevel>().is_inside_line.set(last != '\n');
        }
    }

    /// The character that `value` stands for.
    "%cl-character" fn character(_, value: Character) -> char {
        value.0
    }

    /// The name of a symbol, `nil` and `t` included.
    "%cl-symbol-name" fn symbol_name(cx, symbol: Word) -> Outcome<String> {
        if symbol != Word::NIL && symbol.as_boolean().is_none() {
            Symbol::from_word(symbol).map_err(|fault| blamed("symbol-name", fault))?;
        }
        print::text(cx, symbol, Style::Plain)
    }

    /// Whether `value` is a keyword.
    "%cl-keyword?" fn is_keyword(_, value: Word) -> bool {
        value.as_symbol().is_some_and(|symbol| print::keyword_name(&symbol).is_some())
    }

    /// The number of elements of a list, an array or a string.
    "%cl-length" fn length(cx, sequence: Word) -> Outcome<usize> {
        if let Some(length) = sequence.as_vector().map(|it| it.len()).or(sequence.as_string().map(Text::len)) {
            return Ok(length);
        }
        let length = sequence.list_length().ok_or_else(|| blamed("length", Fault::wrong_type("a sequence", sequence)))?;
        cx.charge(length / 8)?;
        Ok(length)
    }

    /// Whether two values are `equal`.
    "%cl-equal?" fn is_equal(cx, left: Word, right: Word) -> Outcome<bool> {
        are_alike(cx, left, right, false)
    }

    /// Whether two values are `equalp`.
    "%cl-equalp?" fn is_equalp(cx, left: Word, right: Word) -> Outcome<bool> {
        are_alike(cx, left, right, true)
    }

    /// The quotient, rounded down to an integer.
    "%cl-floor" fn floor(cx, dividend: Word, divisor: Word) -> Outcome {
        divide_and_round(cx, dividend, divisor, Rounding::Floor).map_err(|fault| blamed("floor", fault))
    }

    /// The quotient, rounded up to an integer.
    "%cl-ceiling" fn ceiling(cx, dividend: Word, divisor: Word) -> Outcome {
        divide_and_round(cx, dividend, divisor, Rounding::Ceiling).map_err(|fault| blamed("ceiling", fault))
    }

    /// The quotient, rounded towards zero to an integer.
    "%cl-truncate" fn truncate(cx, dividend: Word, divisor: Word) -> Outcome {
        divide_and_round(cx, dividend, divisor, Rounding::Truncate).map_err(|fault| blamed("truncate", fault))
    }

    /// The quotient, rounded to the nearest integer, or the even one.
    "%cl-round" fn round(cx, dividend: Word, divisor: Word) -> Outcome {
        divide_and_round(cx, dividend, divisor, Rounding::Round).map_err(|fault| blamed("round", fault))
    }

    /// Fails because `arguments` do not fit the parameters of `who`.
    "%cl-mismatch" fn fail_to_match(_, who: Word, problem: Symbol, arguments: Word) -> Outcome {
        Err(mismatch(who, problem.name(), arguments))
    }

    /// Fails unless `arguments` are pairs of one of the `keywords` and a value. `#t` allows any.
    "%cl-check-keys" fn check_keys(cx, who: Word, arguments: Word, keywords: Word) -> Outcome<()> {
        let length = arguments.list_length().filter(|length| length % 2 == 0);
        cx.charge(length.ok_or_else(|| mismatch(who, "a keyword has no value", arguments))?)?;
        let mut keys = arguments.pairs().step_by(2).map(|pair| pair.car());
        let allows_any = |key: Word| key.as_symbol().is_some_and(|key| key.name() == ":ALLOW-OTHER-KEYS");
        match keys.clone().find(|&key| keywords.pairs().all(|known| known.car() != key)) {
            Some(key) if keywords != Word::TRUE && !keys.any(allows_any) => Err(mismatch(who, "unknown keyword", key)),
            _ => Ok(()),
        }
    }

    /// What follows `keyword` among checked `arguments`, or `#f`.
    "%cl-find-key" fn find_key(_, arguments: Word, keyword: Word) -> Option<Word> {
        arguments.pairs().step_by(2).find(|pair| pair.car() == keyword).map(|pair| pair.cdr())
    }

    /// Gives the dynamic variable in `cell` a value until the matching `%cl-unbind!`.
    "%cl-bind!" fn bind(cx, cell: Word, value: Word) {
        if let Some(cell) = cell.as_kind(Kind::Global) {
            cx.state::<TopLevel>().bind(&cx.heap, cell, value);
        }
    }

    /// Undoes the latest `%cl-bind!`.
    "%cl-unbind!" fn unbind(cx) {
        cx.state::<TopLevel>().unbind(&cx.heap);
    }

    /// The most exact condition type of something that was raised.
    "%cl-condition-type" fn condition_type(cx, raised: Word) -> Symbol {
        let cause = raised.as_kind(Kind::Condition).and_then(|it| conditions::cause_in(it.get(slot::CAUSE)));
        cx.heap.symbol(cause.map_or("SIMPLE-ERROR", |error| match error.kind() {
            ErrorKind::Unbound if error.message().starts_with("undefined function") => "UNDEFINED-FUNCTION",
            ErrorKind::Unbound => "UNBOUND-VARIABLE",
            ErrorKind::Type if error.message().contains("division by zero") => "DIVISION-BY-ZERO",
            ErrorKind::Type | ErrorKind::Conversion => "TYPE-ERROR",
            ErrorKind::Arity | ErrorKind::Syntax => "PROGRAM-ERROR",
            ErrorKind::Raised => "SIMPLE-ERROR",
            _ => "ERROR",
        }))
    }

    /// How many bytes the objects in the heap occupy.
    "%cl-heap-bytes" fn heap_bytes(cx) -> usize {
        cx.heap.bytes()
    }
}
