//! The printer: a value as `prin1` or `princ` shows it, on one line and with no recursion.

use super::messages;
use super::read::{self, CHARACTER_NAMES};
use lisp_runtime::arithmetic::MeteredNumber;
use lisp_runtime::context::Context;
use lisp_runtime::error::Error;
use lisp_runtime::fault::Outcome;
use lisp_runtime::library::{conditions, hash_tables};
use lisp_runtime::number::{Number, NumberWord};
use lisp_runtime::print::{self, procedure_name};
use lisp_runtime::value::{Kind, Symbol, Vector, Word, slot};
use rapidhash::RapidHashSet;
use std::fmt::Write;

/// How much of a value a message shows.
const BRIEF_BYTES: usize = 80;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    /// As `prin1`: what can be read back is.
    Escaped,
    /// As `princ`.
    Plain,
}

enum Task {
    Value(Word),
    /// What follows an item of a list, and how many pairs were open before the list.
    Tail(Word, usize),
    Elements(Vector, usize),
    Close(usize),
}

/// The pairs and arrays that are being printed. Meeting one of them again means a cycle.
#[derive(Default)]
struct Ancestors {
    order: Vec<Word>,
    members: RapidHashSet<Word>,
}

impl Ancestors {
    fn enter(&mut self, container: Word) -> bool {
        let is_new = self.members.insert(container);
        self.order.extend(is_new.then_some(container));
        is_new
    }
}

pub(super) fn text(cx: &Context, value: Word, notation: Notation) -> Outcome<String> {
    let mut text = String::new();
    append(cx, &mut text, value, notation).map(|()| text)
}

#[inline]
pub(super) fn append(
    cx: &Context,
    text: &mut String,
    value: Word,
    notation: Notation,
) -> Outcome<()> {
    let length = text.len();
    if value.kind() == Some(Kind::Condition) && notation == Notation::Plain {
        text.push_str(&report(value));
    } else if value.is_pair() || value.as_vector().is_some() {
        return walk(Some(cx), text, value, notation);
    } else {
        atom(Some(cx), text, value, notation)?;
    }
    pay_for(cx, text, length)
}

/// A value as a message shows it. Takes bounded time.
pub(super) fn brief(value: Word) -> String {
    let mut text = String::new();
    if walk(None, &mut text, value, Notation::Escaped).is_err() || text.len() > BRIEF_BYTES {
        text.truncate(text.floor_char_boundary(BRIEF_BYTES));
        text.push_str("...");
    }
    text
}

/// The message for `error`, which became `condition`, if it is a procedure's complaint.
pub(super) fn complaint(condition: Word, error: &Error) -> Option<String> {
    let irritants = condition.as_kind(Kind::Condition)?.get(slot::IRRITANTS).as_pair();
    messages::reworded(error, &irritants.map(|pair| brief(pair.car())).unwrap_or_default())
}

/// What `princ` shows for a condition.
fn report(condition: Word) -> String {
    let cause = condition.as_kind(Kind::Condition).map(|it| it.get(slot::CAUSE));
    match cause.and_then(conditions::cause_in) {
        Some(error) => complaint(condition, &error).unwrap_or_else(|| error.message().into()),
        None => conditions::describe(condition).unwrap_or_default(),
    }
}

/// With no `payer`, it stops once the text is too long for a message.
fn walk(
    payer: Option<&Context>,
    text: &mut String,
    value: Word,
    notation: Notation,
) -> Outcome<()> {
    let (mut ancestors, mut tasks) = (Ancestors::default(), vec![Task::Value(value)]);
    while let Some(task) = tasks.pop() {
        let (length, depth) = (text.len(), ancestors.order.len());
        match task {
            Task::Value(value) => match (value.as_pair(), value.as_vector()) {
                (None, None) => atom(payer, text, value, notation)?,
                _ if !ancestors.enter(value) => text.push_str("#<circular>"),
                (Some(pair), _) => {
                    text.push('(');
                    tasks.extend([Task::Tail(pair.cdr(), depth), Task::Value(pair.car())]);
                }
                (_, Some(array)) => {
                    text.push_str("#(");
                    tasks.extend([Task::Close(depth), Task::Elements(array, 0)]);
                }
            },
            Task::Tail(Word::NIL | Word::FALSE, depth) => tasks.push(Task::Close(depth)),
            Task::Tail(tail, depth) => match tail.as_pair().filter(|_| ancestors.enter(tail)) {
                Some(pair) => {
                    text.push(' ');
                    tasks.extend([Task::Tail(pair.cdr(), depth), Task::Value(pair.car())]);
                }
                None => {
                    text.push_str(" . ");
                    tasks.extend([Task::Close(depth), Task::Value(tail)]);
                }
            },
            Task::Elements(array, index) => {
                if let Some(element) = array.get(index) {
                    text.extend((index > 0).then_some(' '));
                    tasks.extend([Task::Elements(array, index + 1), Task::Value(element)]);
                }
            }
            Task::Close(depth) => {
                text.push(')');
                ancestors
                    .order
                    .drain(depth..)
                    .for_each(|closed| _ = ancestors.members.remove(&closed));
            }
        }
        match payer {
            Some(cx) => pay_for(cx, text, length)?,
            None if text.len() > BRIEF_BYTES => break,
            None => {}
        }
    }
    Ok(())
}

/// Charges for what `text` has gained since it had `length`, and fails if it outgrows the heap.
pub(super) fn pay_for(cx: &Context, text: &str, length: usize) -> Outcome<()> {
    cx.charge(1 + text.len().saturating_sub(length) / 8)?;
    Ok(cx.heap.reserve(text.len())?)
}

fn atom(
    payer: Option<&Context>,
    text: &mut String,
    value: Word,
    notation: Notation,
) -> Outcome<()> {
    let is_escaped = notation == Notation::Escaped;
    let most = if payer.is_some() { usize::MAX } else { BRIEF_BYTES + 1 };
    if let Some(integer) = value.as_fixnum() {
        _ = write!(text, "{integer}");
    } else if let Some(symbol) = value.as_symbol() {
        push_symbol(text, symbol, notation, most);
    } else if let Some(string) = value.as_string() {
        match notation {
            Notation::Escaped => push_quoted(text, string.iter().take(most), '"'),
            Notation::Plain => text.extend(string.iter().take(most)),
        }
    } else if let Some(character) = value.as_char() {
        text.push_str(if is_escaped { "#\\" } else { "" });
        match CHARACTER_NAMES.iter().find(|known| is_escaped && known.1 == character) {
            Some((name, _)) if character != ' ' => text.push_str(name),
            _ => text.push(character),
        }
    } else if value.kind() == Some(Kind::Condition) {
        // Not reworded, since that prints values, and conditions may nest without bound.
        let message = value.as_object().and_then(|it| it.get(slot::MESSAGE).as_string());
        let message: String = message.iter().flat_map(|it| it.iter().take(most)).collect();
        text.push_str(&if is_escaped { format!("#<ERROR {message}>") } else { message });
    } else {
        text.push_str(&other(payer, value)?);
    }
    Ok(())
}

fn other(payer: Option<&Context>, value: Word) -> Outcome<String> {
    let is_long = matches!(value.kind(), Some(Kind::Bignum | Kind::Ratio));
    Ok(match (value, if is_long { None } else { Number::from_word(value) }) {
        (Word::NIL | Word::FALSE | Word::UNSPECIFIED, _) => "NIL".into(),
        (Word::TRUE, _) => "T".into(),
        (_, Some(Number::Float(number))) => float(number),
        (_, Some(Number::Complex(number))) => {
            format!("#C({} {})", float(number.real), float(number.imaginary))
        }
        _ if hash_tables::is_table(value) => "#<HASH-TABLE>".into(),
        _ if value.is_procedure() => match procedure_name(value) {
            Some(name) => format!("#<FUNCTION {}>", name.to_uppercase()),
            None => "#<FUNCTION>".into(),
        },
        _ => match payer {
            Some(cx) if value.is_number() => Number::text(cx, value, 10)?,
            Some(cx) => print::metered(cx, value, print::Style::Write)?,
            None => print::brief(value),
        },
    })
}

fn float(number: f64) -> String {
    if !number.is_finite() {
        return format!("#<FLOAT {number}>");
    }
    let is_fixed = number == 0.0 || (1e-3..1e7).contains(&number.abs());
    let mut text = if is_fixed { format!("{number}") } else { format!("{number:e}") };
    if !text.contains('.') {
        text.insert_str(text.find('e').unwrap_or(text.len()), ".0");
    }
    text
}

fn push_quoted(text: &mut String, characters: impl Iterator<Item = char>, quote: char) {
    text.push(quote);
    for character in characters {
        text.extend((character == quote || character == '\\').then_some('\\'));
        text.push(character);
    }
    text.push(quote);
}

/// The name of a keyword, without its colon.
pub(super) fn keyword_name(symbol: &Symbol) -> Option<&str> {
    symbol.name().strip_prefix(':').filter(|name| symbol.is_interned() && !name.is_empty())
}

/// Reading a long number is slow, and bars do no harm, so then the first character decides.
fn may_be_number(name: &str) -> bool {
    match name.len() {
        0..1024 => !matches!(read::number(name), Ok(None)),
        _ => read::starts_like_number(name),
    }
}

fn push_symbol(text: &mut String, symbol: Symbol, notation: Notation, most: usize) {
    let keyword = keyword_name(&symbol);
    let name = keyword.unwrap_or(symbol.name());
    let name = &name[..name.floor_char_boundary(most.saturating_mul(size_of::<char>()))];
    if notation == Notation::Plain {
        return text.push_str(name);
    }
    text.push_str(match keyword {
        Some(_) => ":",
        None if symbol.is_interned() => "",
        None => "#:",
    });
    let needs_bars = matches!(name, "" | ".")
        || name.starts_with(['|', '#']) && name != "|"
        || name.chars().any(|it| read::is_delimiter(it) || it == '\\' || read::fold(it) != it)
        || may_be_number(symbol.name());
    if needs_bars { push_quoted(text, name.chars(), '|') } else { text.push_str(name) }
}
