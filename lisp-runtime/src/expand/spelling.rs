//! Finds the name that a misspelt one was meant to be.

use super::{Binding, Core, Environment, Meaning};
use crate::error::{Diagnosis, Error, ErrorDetails};
use crate::library::index;
use crate::syntax::Name;
use std::sync::LazyLock;

/// Comparing costs the product of the lengths.
pub const MAX_LENGTH: usize = 80;

/// Every public built-in, and whether it is syntax.
pub static STANDARD_NAMES: LazyLock<Vec<(&str, bool)>> = LazyLock::new(|| {
    let public = index::entries().filter(|entry| !entry.is_private());
    let public =
        public.map(|entry| (entry.name, matches!(entry.definition, index::Definition::Macro(_))));
    public.chain(Core::ALL.iter().map(|core| (core.name(), true))).collect()
});

/// The closest of `candidates`, if it differs in at most one of three characters, and three in all.
/// Each has a rank, of which the lowest wins a tie.
pub fn nearest<'a>(name: &str, candidates: impl Iterator<Item = (&'a str, u8)>) -> Option<&'a str> {
    let allowed = (name.chars().count() / 3).min(3);
    let lowered = name.to_lowercase();
    let near = candidates.filter_map(|(candidate, rank)| {
        if candidate == name
            || name.len() > MAX_LENGTH
            || candidate.len().abs_diff(name.len()) > allowed
        {
            return None;
        }
        let distance = if candidate == lowered { 0 } else { strsim::osa_distance(name, candidate) };
        (distance <= allowed).then_some((distance, rank, candidate))
    });
    near.min().map(|(.., candidate)| candidate)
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
pub fn bound_names(environment: &Environment) -> impl Iterator<Item = Name> + use<> {
    let is_bound = |binding: &Binding| !matches!(binding, Binding::Own(Meaning::Variable(it)) if !it.is_known());
    environment.bindings().into_iter().filter(move |each| is_bound(&each.1)).map(|each| each.0)
}

/// Gives the same help to a run-time error, if it is about an unbound variable.
#[cold]
pub fn with_nearest_name(error: Error, environment: &Environment) -> Error {
    let (Some(Diagnosis::UnboundVariable { name, .. }), None) =
        (&error.details().diagnosis, error.help())
    else {
        return error;
    };
    let bound: Vec<Name> = bound_names(environment).collect();
    let standard = STANDARD_NAMES.iter().filter(|_| environment.is_shared()).map(|it| (it.0, 1));
    let candidates = bound.iter().map(|name| (name.text(), 0)).chain(standard);
    // A name that exists is not misspelt: it is used too early, or from a library.
    if candidates.clone().any(|candidate| candidate.0 == name) {
        return error;
    }
    if let Some(help) = habit(name) {
        return error.with_help(help);
    }
    match nearest(name, candidates) {
        Some(near) => error.with_help(format!("did you mean `{near}`?")),
        None => error,
    }
}

/// Whether `name` is one slip away from standard syntax, and no closer to any other built-in; or
/// is how another Lisp defines a procedure.
pub fn resembles_syntax(name: &str) -> bool {
    let names = |keep: fn(bool) -> bool| {
        STANDARD_NAMES
            .iter()
            .filter(move |each| keep(each.1))
            .map(|each| (each.0, u8::from(each.1)))
    };
    matches!(name, "defun" | "defn")
        || nearest(name, names(|is_syntax| is_syntax))
            .is_some_and(|keyword| nearest(name, names(|_| true)) == Some(keyword))
}
