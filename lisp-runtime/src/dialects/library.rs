//! The Scheme definitions and primitives that dialects are built from.
//!
//! They are written like the standard library's, share its private top level, and are compiled on
//! first use in the same way. Each name starts with `%`, its dialect's name and a hyphen, as in
//! `%xs-eval`, or with `%dialect-` if it is shared. So Scheme programs cannot see them, and they
//! are not even indexed until a dialect runs.

use super::Dialect;
use crate::error::Result;
use crate::heap::Root;
use crate::host::Lisp;
use crate::library::Primitive;
use crate::library::index::{Entry, primitive_entries, scheme_entries};
use crate::static_table::StaticTable;
use crate::value::Word;
use crate::vm::Linker;
use std::sync::OnceLock;

#[derive(Clone, Copy)]
pub(crate) struct Library {
    pub primitives: &'static [&'static [Primitive]],
    pub files: &'static [&'static str],
}

const SHARED: Library = Library {
    primitives: &[super::evaluator::support::PRIMITIVES],
    files: &[include_str!("evaluator/support.scm")],
};

pub(crate) fn find(name: &str) -> Option<&'static Entry> {
    static INDEXES: [OnceLock<StaticTable<&str, Entry>>; Dialect::ALL.len()] =
        [const { OnceLock::new() }; _];
    let (owner, _) = name.strip_prefix('%')?.split_once('-')?;
    let (dialect, library) = match Dialect::ALL.into_iter().find(|it| it.name() == owner) {
        Some(dialect) => (dialect, dialect.language()?.library()),
        None if owner == "dialect" => (Dialect::Scheme, SHARED),
        None => return None,
    };
    let index = || {
        let primitives = library.primitives.iter().flat_map(|group| primitive_entries("", group));
        let definitions = library.files.iter().flat_map(|file| scheme_entries("", file));
        primitives.chain(definitions).map(|entry| (entry.name, entry)).collect()
    };
    INDEXES[dialect as usize].get_or_init(index).get(name)
}

/// The value of a definition, compiled now if need be. Only inside an evaluation.
pub(crate) fn fetch(lisp: &Lisp, name: &str) -> Result<Word> {
    Linker::standard_value(&*lisp.0, name)
}

/// Calls a definition. Only inside an evaluation.
pub(crate) fn call(lisp: &Lisp, name: &str, arguments: &[&Root]) -> Result<Word> {
    lisp.0.invoke(fetch(lisp, name)?, arguments.iter().map(|argument| argument.get()))
}
