//! Error objects, and the primitives that raise.

use super::{Type, Variadic};
use crate::context::Context;
use crate::error::{Error, ErrorDetails, ErrorKind, Problem};
use crate::fault::{Fault, Outcome};
use crate::heap::Heap;
use crate::print::{brief, displayed};
use crate::value::{Foreign, Kind, Object, Symbol, Text, Word, slot};

/// How many irritants a message shows.
const MAX_SHOWN: usize = 16;
/// More than an `Error` keeps.
const MAX_MESSAGE_CHARACTERS: usize = 16 << 10;

impl Foreign for Error {
    fn type_name(&self) -> &str {
        "error"
    }
}

/// Keeps a Rust error in the heap.
pub(crate) fn hold(heap: &Heap, error: Error) -> Word {
    // The facts hold the parts of the message once more.
    let bytes = size_of_val(&*error.0) + 2 * error.message().len();
    let foreign = heap.foreign(error, &[]);
    foreign.set_external_bytes(heap, bytes);
    foreign.word()
}

pub fn cause_in(word: Word) -> Option<Error> {
    word.as_foreign::<Error>().map(|error| (*error).clone())
}

fn condition(heap: &Heap, message: Word, irritants: &[Word], cause: Word) -> Word {
    heap.object(Kind::Condition, &[message, heap.list(irritants), cause, Word::FALSE]).word()
}

pub(crate) fn from_error(heap: &Heap, error: Error, irritants: &[Word]) -> Word {
    let message = heap.string(error.message()).map_or(Word::FALSE, Text::word);
    condition(heap, message, irritants, hold(heap, error))
}

/// The message of an error object, with its irritants.
pub fn describe(word: Word) -> Option<String> {
    let condition = word.as_kind(Kind::Condition)?;
    let message = condition.get(slot::MESSAGE);
    let mut text = message.as_string().map_or_else(
        || brief(message),
        |message| message.iter().take(MAX_MESSAGE_CHARACTERS).collect(),
    );
    for (index, pair) in condition.get(slot::IRRITANTS).pairs().take(MAX_SHOWN + 1).enumerate() {
        text.push(' ');
        text.push_str(&if index < MAX_SHOWN { brief(pair.car()) } else { "...".into() });
    }
    Some(text)
}

pub(super) struct Condition(Object);

argument_types! {
    Condition: Type::ErrorObject, |word| word.as_kind(Kind::Condition).map(Condition);
}

fn has_kind(word: Word, kind: ErrorKind) -> bool {
    let cause = word
        .as_kind(Kind::Condition)
        .and_then(|condition| condition.get(slot::CAUSE).as_foreign::<Error>());
    cause.is_some_and(|error| error.kind() == kind)
}

/// Raises an error whose message starts with `who`, unless that is `#f`.
fn raise_from(cx: &Context, who: Word, message: Text, irritants: &[Word]) -> Outcome {
    let heap = &cx.heap;
    let message = if who.is_true() {
        let text = format!("{}: {message}", displayed(who));
        cx.charge(text.len())?;
        heap.string(&text)?
    } else {
        message
    };
    Err(Fault::raise(condition(heap, message.word(), irritants, Word::FALSE)))
}

fn misuse(who: Symbol, problem: Problem, value: Word) -> Outcome {
    let error = problem.into_error(ErrorKind::Type, &brief(value));
    Err(Fault::misuse(error.blamed_on(who.name()), &[value]))
}

primitives! {
    /// Raises `object`, which may be any value. The handler must not return.
    "raise" fn raise(_, object: Word) -> Outcome {
        Err(Fault::raise(object))
    }

    /// Raises a new error object. A symbol before the message names the procedure that complains.
    "error" fn error(cx, message: Word, irritants: Variadic) -> Outcome {
        match irritants.words.split_first().and_then(|(first, rest)| Some((first.as_string()?, rest))) {
            Some((text, rest)) if message.as_symbol().is_some() || message == Word::FALSE => raise_from(cx, message, text, rest),
            _ => Err(Fault::raise(condition(&cx.heap, message, irritants.words, Word::FALSE))),
        }
    }

    /// Raises an error object whose message starts with `who`: a symbol, a string or `#f`.
    "assertion-violation" fn assertion_violation(cx, who: Word, message: Text, irritants: Variadic) -> Outcome {
        if who.is_true() && who.as_symbol().is_none() && who.as_string().is_none() {
            return Err(Fault::wrong_type("a symbol, a string or #f", who));
        }
        raise_from(cx, who, message, irritants.words)
    }

    /// Whether `value` was made by `error` or by a failing built-in.
    "error-object?" fn is_error_object(_, value: Word) -> bool {
        value.kind() == Some(Kind::Condition)
    }

    /// The same as `error-object?`.
    "error?" fn is_error(cx, value: Word) -> bool {
        is_error_object(cx, value)
    }

    /// The message of an error object.
    "error-object-message" fn message(_, error: Condition) -> Word {
        error.0.get(slot::MESSAGE)
    }

    /// The list of the values that an error object is about.
    "error-object-irritants" fn irritants(_, error: Condition) -> Word {
        error.0.get(slot::IRRITANTS)
    }

    /// Whether `value` was raised because text could not be read as a datum.
    "read-error?" fn is_read_error(_, value: Word) -> bool {
        has_kind(value, ErrorKind::Read)
    }

    /// Whether `value` was raised because a file or a port failed.
    "file-error?" fn is_file_error(_, value: Word) -> bool {
        has_kind(value, ErrorKind::Io)
    }

    /// Fails as the built-in `who` does for an argument that is not `expected`.
    "%wrong-type" fn wrong_type(_, who: Symbol, expected: Text, value: Word) -> Outcome {
        misuse(who, Problem::WrongType(expected.to_string()), value)
    }

    /// Fails as the built-in `who` does for an argument that has a `problem`.
    "%invalid" fn invalid(_, who: Symbol, problem: Text, value: Word) -> Outcome {
        misuse(who, Problem::Invalid(problem.to_string()), value)
    }

    /// Gives `value` if it is a procedure, and otherwise fails as the built-in `who`.
    "%callable" fn callable(_, who: Symbol, value: Word) -> Outcome {
        if value.is_procedure() { Ok(value) } else { misuse(who, Problem::WrongType("a procedure".into()), value) }
    }
}
