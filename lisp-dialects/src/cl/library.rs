//! The `cl` library, which is written in `cl`. A definition is translated when it is first needed.
//!
//! Each definition starts in column 0, under the `;;` lines that document it, and is one of:
//!
//! - `(defun …)` or `(defmacro …)`.
//! - `(definline name (parameter…) form…)`: a function whose calls are replaced by its body.
//! - `(defshortcut name (parameter…) form…)`: replaces those calls of a `defun` that have just so
//!   many arguments and want one value. A keyword among the parameters must stand in the call.
//! - `(defvalues name (parameter…) (binding…) value…)`: a shortcut for calls that want all values.
//! - `(defalias name core:other)`, and `(defpredicate name core:other)` if that may answer `#f`.
//!
//! `core:name` is a definition of the Scheme library. Names that start with `%` are private. The
//! library never sees what a program redefines, and neither do the expansions of its macros, since
//! its templates write `cl:if` for `if`. No function that a macro calls may use that macro.

use super::read::ClReader;
use lisp_runtime::error::Result;
use lisp_runtime::interpreter::language::LineInput;
use lisp_runtime::ir::Global;
use lisp_runtime::static_table::StaticTable;
use lisp_runtime::syntax::{Name, Origin, SourceText, Syntax};
use rapidhash::RapidHashMap;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::LazyLock;

const FILES: &[&str] = &[
    include_str!("library/control.lisp"),
    include_str!("library/iteration.lisp"),
    include_str!("library/lists.lisp"),
    include_str!("library/output.lisp"),
    include_str!("library/numbers.lisp"),
    include_str!("library/places.lisp"),
    include_str!("library/searching.lisp"),
    include_str!("library/sequences.lisp"),
    include_str!("library/sets.lisp"),
    include_str!("library/symbols.lisp"),
    include_str!("library/tables.lisp"),
    include_str!("library/text.lisp"),
    include_str!("library/types.lisp"),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Definer {
    Function,
    Macro,
    Inline,
    Alias,
    Predicate,
}

pub(super) struct LibraryEntry {
    pub name: String,
    pub definer: Definer,
    /// The file before the definition, and from it on.
    text: (&'static str, &'static str),
    /// The text of each of its `defshortcut`s.
    pub shortcuts: Vec<&'static str>,
    /// The text of each of its `defvalues`.
    pub values_forms: Vec<&'static str>,
}

static INDEX: LazyLock<StaticTable<String, LibraryEntry>> = LazyLock::new(|| {
    let mut index = RapidHashMap::<String, LibraryEntry>::default();
    for file in FILES {
        for (newline, _) in file.match_indices("\n(def") {
            let text = file.split_at(newline + 1);
            let mut words = text.1.split([' ', '\n']);
            let (keyword, name) = (words.next(), words.next().unwrap_or_default().to_uppercase());
            let definer = match keyword {
                Some("(defmacro") => Definer::Macro,
                Some("(definline") => Definer::Inline,
                Some("(defalias") => Definer::Alias,
                Some("(defpredicate") => Definer::Predicate,
                Some("(defshortcut") => {
                    index.entry(name).and_modify(|entry| entry.shortcuts.push(text.1));
                    continue;
                }
                Some("(defvalues") => {
                    index.entry(name).and_modify(|entry| entry.values_forms.push(text.1));
                    continue;
                }
                _ => Definer::Function,
            };
            index.insert(
                name.clone(),
                LibraryEntry {
                    name,
                    definer,
                    text,
                    shortcuts: Vec::new(),
                    values_forms: Vec::new(),
                },
            );
        }
    }
    index.into_iter().collect()
});

pub(super) fn find(name: &str) -> Option<&'static LibraryEntry> {
    INDEX.get(name)
}

pub(super) fn find_public(name: &Name) -> Option<&'static LibraryEntry> {
    find(name.text()).filter(|entry| entry.is_public() && matches!(name.origin(), Origin::Plain))
}

pub(super) fn public_entries() -> impl Iterator<Item = &'static LibraryEntry> {
    INDEX.values().filter(|entry| entry.is_public())
}

impl LibraryEntry {
    pub fn is_macro(&self) -> bool {
        self.definer == Definer::Macro
    }

    pub fn is_alias(&self) -> bool {
        matches!(self.definer, Definer::Alias | Definer::Predicate)
    }

    /// The definition of the Scheme library that it stands for.
    pub fn alias_of(&self) -> Option<&'static str> {
        let other = self.source().split([' ', ')']).nth(2).filter(|_| self.is_alias())?;
        other.strip_prefix("core:")
    }

    fn is_public(&self) -> bool {
        !self.name.starts_with('%')
    }

    pub fn source(&self) -> &'static str {
        self.text.1
    }

    pub fn documentation(&self) -> String {
        let comments = self.text.0.lines().rev().map_while(|line| line.strip_prefix(";; "));
        comments.collect::<Vec<_>>().into_iter().rev().collect::<Vec<_>>().join("\n")
    }
}

/// The parts of the library that one interpreter has used. The translator fills it in.
#[derive(Default)]
pub(super) struct LoadedLibrary {
    /// Each with whether its translation has begun.
    pub values: RefCell<RapidHashMap<&'static str, (Rc<Global>, bool)>>,
    /// By the address of their text.
    definitions: RefCell<RapidHashMap<usize, Rc<[Syntax]>>>,
    /// The definitions of the Scheme library, by name.
    pub core: RefCell<RapidHashMap<String, Rc<Global>>>,
}

impl LoadedLibrary {
    /// What follows the name in the definition that `text` starts with.
    pub fn operands(&self, text: &'static str) -> Result<Rc<[Syntax]>> {
        if let Some(operands) = self.definitions.borrow().get(&text.as_ptr().addr()) {
            return Ok(Rc::clone(operands));
        }
        let form = ClReader::new(SourceText::new("", None), LineInput::whole(text), None).form()?;
        let operands: Rc<[Syntax]> =
            form.iter().flat_map(Syntax::children).skip(2).cloned().collect();
        self.definitions.borrow_mut().insert(text.as_ptr().addr(), Rc::clone(&operands));
        Ok(operands)
    }
}
