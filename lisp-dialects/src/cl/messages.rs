//! The core's primitives complain in Scheme's terms. This puts their messages in those of `cl`.

use super::library;
use lisp_runtime::error::{Complaint, Error, ErrorDetails, ErrorKind};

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

/// The core's names of types, where `cl` has another.
const TYPE_NAMES: &[(&str, &str)] = &[
    ("a non-negative exact integer", "a non-negative integer"),
    ("a positive exact integer", "a positive integer"),
    ("a procedure", "a function"),
    ("a procedure to call", "a function to call"),
    ("a proper list or a vector", "a proper list or an array"),
    ("a vector", "an array"),
    ("an exact integer", "an integer"),
];

fn own_type_name(core: &str) -> &str {
    TYPE_NAMES.iter().find(|known| known.0 == core).map_or(core, |known| known.1)
}

fn own_name(core: &str) -> Option<&'static str> {
    let listed = NAMES.iter().find(|known| known.0 == core).map(|known| known.1);
    let is_it = |other: &str| other.strip_prefix("cl-").unwrap_or(other) == core;
    let aliases = library::public_entries().filter(|entry| entry.alias_of().is_some_and(is_it));
    // Of `logand` and `&`, the longer is ANSI's.
    let alias = || aliases.max_by_key(|entry| (entry.name.len(), &entry.name));
    listed.or_else(|| Some(&library::find(&core.to_uppercase()).or_else(alias)?.name))
}

/// The message of `error` in the words of `cl`, if it is a procedure's complaint. `value` is the
/// value at fault, as `cl` prints it.
pub(super) fn reworded(error: &Error, value: &str) -> Option<String> {
    matches!(error.kind(), ErrorKind::Type | ErrorKind::Arity).then_some(())?;
    let Complaint { who, problem } = error.details().complaint.as_ref()?;
    let problem = problem.message(own_type_name, value);
    Some(match who {
        Some(who) => format!("{}: {problem}", own_name(who).unwrap_or(who)),
        None => problem,
    })
}
