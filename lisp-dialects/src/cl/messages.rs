//! The core's primitives complain in Scheme's terms. This puts their messages in those of `cl`.

use super::{library, print};
use lisp_runtime::error::{Error, ErrorKind};
use lisp_runtime::library::conditions;
use lisp_runtime::print::brief;
use lisp_runtime::value::{Kind, Word, slot};

/// The core's procedures that the library calls, other than by an alias or under the same name.
const NAMES: &[(&str, &str)] = &[
    ("append-reverse", "REVAPPEND"),
    ("char->integer", "CHAR-CODE"),
    ("concatenate!", "MAPCAN"),
    ("exact-integer-sqrt", "ISQRT"),
    ("hash-table->alist", "MAPHASH"),
    ("hash-table-clear!", "CLRHASH"),
    ("hash-table-exists?", "REMHASH"),
    ("hash-table-ref/default", "GETHASH"),
    ("hash-table-set!", "(SETF GETHASH)"),
    ("inexact", "FLOAT"),
    ("integer->char", "CODE-CHAR"),
    ("list->vector", "VECTOR"),
    ("list-ref", "ELT"),
    ("list-tail", "SUBSEQ"),
    ("make-vector", "MAKE-ARRAY"),
    ("random-integer", "RANDOM"),
    ("reverse!", "NREVERSE"),
    ("set-car!", "RPLACA"),
    ("set-cdr!", "RPLACD"),
    ("string->symbol", "INTERN"),
    ("string-ref", "CHAR"),
    ("substring", "SUBSEQ"),
    ("take", "SUBSEQ"),
    ("vector-copy", "SUBSEQ"),
    ("vector-length", "ARRAY-SIZE"),
];

const PHRASES: &[(&str, &str)] = &[
    ("a procedure", "a function"),
    ("a vector", "an array"),
    ("an exact integer", "an integer"),
    (" exact integer", " integer"),
];

fn own_name(core: &str) -> Option<&'static str> {
    let listed = NAMES.iter().find(|known| known.0 == core).map(|known| known.1);
    let is_it = |other: &str| other.strip_prefix("cl-").unwrap_or(other) == core;
    let aliases = library::public_entries().filter(|entry| entry.alias_of().is_some_and(is_it));
    // Of `logand` and `&`, the longer is ANSI's.
    let alias = || aliases.max_by_key(|entry| (entry.name.len(), &entry.name));
    listed.or_else(|| Some(&library::find(&core.to_uppercase()).or_else(alias)?.name))
}

/// The message for `error`, which became `condition`, if it is a built-in's complaint.
pub(super) fn of_failure(condition: Word, error: &Error) -> Option<String> {
    matches!(error.kind(), ErrorKind::Type | ErrorKind::Arity).then_some(())?;
    let culprit = condition.as_kind(Kind::Condition)?.get(slot::IRRITANTS).as_pair();
    Some(reworded(error.message(), culprit.map(|pair| pair.car())))
}

/// `culprit` is the value that the message may end with.
pub(super) fn reworded(message: &str, culprit: Option<Word>) -> String {
    let shown = |culprit| Some((message.strip_suffix(&brief(culprit))?, print::brief(culprit)));
    let (words, value) = culprit.and_then(shown).unwrap_or((message, String::new()));
    let named = words.split_once(": ").and_then(|(who, rest)| Some((own_name(who)?, rest)));
    let words = named.map_or_else(|| words.into(), |(who, rest)| format!("{who}: {rest}"));
    PHRASES.iter().fold(words, |words, (theirs, ours)| words.replace(theirs, ours)) + &value
}

/// What `princ` shows for a condition.
pub(super) fn of_condition(condition: Word) -> String {
    let cause = condition.as_kind(Kind::Condition).map(|it| it.get(slot::CAUSE));
    match cause.and_then(conditions::cause_in) {
        Some(error) => of_failure(condition, &error).unwrap_or_else(|| error.message().into()),
        None => conditions::describe(condition).unwrap_or_default(),
    }
}
