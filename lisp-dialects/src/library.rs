//! The Scheme definitions and primitives that dialects are built from.
//!
//! They are written like the standard library's, share its private top level, and are compiled on
//! first use in the same way. Each name starts with `%`, its dialect's name and a hyphen, as in
//! `%xs-eval`, or with `%dialect-` if it is shared. So Scheme programs cannot see them, and they
//! are not even indexed until a dialect runs.

use lisp_runtime::error::Result;
use lisp_runtime::heap::Root;
use lisp_runtime::interpreter::Interpreter;
use lisp_runtime::library::Primitive;
use lisp_runtime::library::index::{BuiltIn, Entries};
use lisp_runtime::static_table::StaticTable;
use lisp_runtime::value::Word;
use lisp_runtime::vm::Linker;
use std::sync::OnceLock;

pub(crate) struct PrivateLibrary {
    /// What each of its names starts with.
    prefix: &'static str,
    primitives: &'static [&'static [Primitive]],
    files: &'static [&'static str],
    index: OnceLock<StaticTable<&'static str, BuiltIn>>,
}

impl PrivateLibrary {
    pub const fn new(
        prefix: &'static str,
        primitives: &'static [&'static [Primitive]],
        files: &'static [&'static str],
    ) -> PrivateLibrary {
        PrivateLibrary { prefix, primitives, files, index: OnceLock::new() }
    }

    pub fn find(&'static self, name: &str) -> Option<&'static BuiltIn> {
        let index = || {
            let mut entries = Entries::default();
            self.primitives.iter().for_each(|group| entries.add_primitives("", group));
            self.files.iter().for_each(|file| entries.add_file("", file));
            entries.into_table()
        };
        name.starts_with(self.prefix).then(|| self.index.get_or_init(index).get(name))?
    }
}

/// The value of a definition, compiled now if need be. Only inside an evaluation.
pub(crate) fn fetch(lisp: &Interpreter, name: &str) -> Result<Word> {
    lisp.standard_value(name)
}

/// Calls a definition. Only inside an evaluation.
pub(crate) fn call(lisp: &Interpreter, name: &str, arguments: &[&Root]) -> Result<Word> {
    lisp.invoke(fetch(lisp, name)?, arguments.iter().map(|argument| argument.get()))
}
