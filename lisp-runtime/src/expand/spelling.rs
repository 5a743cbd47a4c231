//! Finds the name that a misspelt one was meant to be.

use super::{Core, Environment};
use crate::error::{Diagnosis, Error, ErrorDetails};
use crate::library::index;
use crate::syntax::Name;
use std::sync::LazyLock;

/// Comparing costs the product of the lengths.
pub const MAX_LENGTH: usize = 80;

/// Every public built-in, and whether it is syntax.
pub static STANDARD_NAMES: LazyLock<Vec<(&str, bool)>> = LazyLock::new(|| {
    let mut names = Vec::new();
    for entry in index::entries() {
        if !entry.is_private() {
            names.push((entry.name, matches!(entry.definition, index::Definition::Macro(_))));
        }
    }
    for core in Core::ALL {
        names.push((core.name(), true));
    }
    names
});

/// The closest of `candidates`, if it differs in at most one of three characters, and three in all.
/// Each has a rank, of which the lowest wins a tie.
pub fn nearest<'a>(name: &str, candidates: impl Iterator<Item = (&'a str, u8)>) -> Option<&'a str> {
    let allowed = (name.chars().count() / 3).min(3);
    let lowered = name.to_lowercase();
    let mut best = None;
    for (candidate, rank) in candidates {
        if candidate == name
            || name.len() > MAX_LENGTH
            || candidate.len().abs_diff(name.len()) > allowed
        {
            continue;
        }
        let distance = if candidate == lowered { 0 } else { strsim::osa_distance(name, candidate) };
        let score = (distance, rank, candidate);
        if distance <= allowed && best.is_none_or(|best| score < best) {
            best = Some(score);
        }
    }
    Some(best?.2)
}

/// What Scheme has for a name or a number of Rust's, or of another Lisp's.
pub fn habit(name: &str) -> Option<&'static str> {
    Some(match name {
        "true" | "false" => "the booleans are `#t` and `#f`",
        "nil" | "None" => "false is `#f`, and the empty list is `(list)`",
        "defun" | "defn" => "write `(define (name parameter ...) body ...)`",
        "setq" | "setf" => "write `(set! name value)`",
        "progn" => "write `(begin form ...)`",
        "==" => "compare numbers with `=`, and anything else with `equal?`",
        "!=" => "write `(not (= a b))`",
        "&&" => "write `(and test ...)`",
        "%" => "use `remainder` or `modulo`",
        _ if name.starts_with(|first: char| first.is_ascii_digit())
            && name.chars().all(|it| it.is_ascii_alphanumeric() || matches!(it, '_' | '.')) =>
        {
            "a number has no `_` and no suffix, and other bases are written `#xFF` or `#b101`"
        }
        _ => return None,
    })
}

/// The names that have a meaning in `environment`, apart from built-ins that it has not yet used.
pub fn bound_names(environment: &Environment) -> Vec<Name> {
    let mut names = Vec::new();
    for (name, binding) in &environment.bindings() {
        if binding.is_kept() {
            names.push(name.clone());
        }
    }
    names
}

/// Adds a suggestion to a run-time error, if it is about an unbound variable.
#[cold]
pub fn with_nearest_name(error: Error, environment: &Environment) -> Error {
    let (Some(Diagnosis::UnboundVariable { name, .. }), None) =
        (&error.details().diagnosis, error.help())
    else {
        return error;
    };
    let (bound, mut candidates) = (bound_names(environment), Vec::new());
    for name in &bound {
        candidates.push((name.text(), 0));
    }
    if environment.is_shared() {
        for &(name, _) in &*STANDARD_NAMES {
            candidates.push((name, 1));
        }
    }
    // A name that exists is not misspelt: it is used too early, or from a library.
    if candidates.iter().any(|candidate| candidate.0 == name) {
        return error;
    }
    if let Some(help) = habit(name) {
        return error.with_help(help);
    }
    match nearest(name, candidates.into_iter()) {
        Some(near) => error.with_help(format!("did you mean `{near}`?")),
        None => error,
    }
}

/// Whether `name` is one slip away from standard syntax, and no closer to any other built-in; or
/// is how another Lisp defines a procedure.
pub fn resembles_syntax(name: &str) -> bool {
    let nearest_standard = |only_syntax: bool| {
        let mut candidates = Vec::new();
        for &(standard, is_syntax) in &*STANDARD_NAMES {
            if is_syntax || !only_syntax {
                candidates.push((standard, u8::from(is_syntax)));
            }
        }
        nearest(name, candidates.into_iter())
    };
    matches!(name, "defun" | "defn")
        || nearest_standard(true).is_some_and(|keyword| nearest_standard(false) == Some(keyword))
}
