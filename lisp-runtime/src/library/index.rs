//! Finds a built-in by name. The index is made once for the process, from the tables of
//! primitives and the first line of each Scheme definition.

use super::{PRIMITIVE_GROUPS, Primitive, SCHEME_FILES, Signature, declaration};
use crate::read::read_library_form;
use crate::static_table::StaticTable;
use std::sync::OnceLock;

pub struct BuiltIn {
    pub name: &'static str,
    /// Its heading in the reference.
    pub topic: &'static str,
    pub definition: Definition,
    /// The signature of a definition in Scheme, once it has been asked for.
    declared: OnceLock<Option<&'static Signature>>,
}

#[derive(Clone, Copy)]
pub enum Definition {
    Primitive(&'static Primitive),
    Value(SchemeText),
    Macro(SchemeText),
}

/// A definition in a Scheme file.
#[derive(Clone, Copy)]
pub struct SchemeText {
    file: &'static str,
    start: usize,
}

impl SchemeText {
    /// The file from this definition on.
    pub fn source(self) -> &'static str {
        &self.file[self.start..]
    }

    /// The form before this one, if that declares the signature of `name`.
    fn declaration(self, name: &str) -> Option<SchemeText> {
        let previous = SchemeText { start: self.file[..self.start].rfind("\n(")? + 1, ..self };
        let after_name = previous.source().strip_prefix("(: ")?.strip_prefix(name)?;
        after_name.starts_with([' ', '\n', '\r']).then_some(previous)
    }

    /// The `;;` lines right above this form.
    fn comment(self) -> String {
        let mut comment = String::new();
        for line in self.file[..self.start].lines().rev() {
            let Some(text) = line.strip_prefix(";; ") else { break };
            comment = format!("{text}\n{comment}");
        }
        comment
    }
}

impl BuiltIn {
    pub fn is_private(&self) -> bool {
        self.name.starts_with('%')
    }

    /// `None` for a macro, a value that is no procedure, a parameter object, and a private
    /// procedure that is written in Scheme.
    pub fn signature(&self) -> Option<&'static Signature> {
        match self.definition {
            Definition::Primitive(primitive) => Some(&primitive.signature),
            Definition::Value(text) => *self.declared.get_or_init(|| self.read_signature(text)),
            Definition::Macro(_) => None,
        }
    }

    fn read_signature(&self, text: SchemeText) -> Option<&'static Signature> {
        let definition = read_library_form(text.source()).ok()?;
        let clauses = match text.declaration(self.name) {
            Some(declared) => {
                declaration::clauses(&read_library_form(declared.source()).ok()?, &definition)?
            }
            None => find(declaration::aliased(&definition)?)?.signature()?.clauses,
        };
        Some(Box::leak(Box::new(Signature {
            clauses,
            doc: self.doc().leak(),
            may_call_lisp: true,
        })))
    }

    /// What stands above the definition. A procedure's signature has it too.
    pub fn doc(&self) -> String {
        match self.definition {
            Definition::Primitive(primitive) => primitive.signature.doc.into(),
            Definition::Value(text) | Definition::Macro(text) => {
                text.declaration(self.name).unwrap_or(text).comment()
            }
        }
    }
}

/// An index in the making. Each dialect has one of its own.
#[derive(Default)]
pub struct Entries(Vec<(&'static str, BuiltIn)>);

impl Entries {
    pub fn add_primitives(&mut self, topic: &'static str, group: &'static [Primitive]) {
        for primitive in group {
            self.add(primitive.name, topic, Definition::Primitive(primitive));
        }
    }

    pub fn add_file(&mut self, topic: &'static str, file: &'static str) {
        for (newline, _) in file.match_indices("\n(def") {
            let text = SchemeText { file, start: newline + 1 };
            let Some((keyword, rest)) = text.source().split_once(' ') else { continue };
            let rest = rest.trim_start_matches('(');
            let name = &rest[..rest.find([' ', ')', '\n', '\r']).unwrap_or(rest.len())];
            let definition = match keyword {
                "(define" => Definition::Value(text),
                _ => Definition::Macro(text),
            };
            self.add(name, topic, definition);
        }
    }

    fn add(&mut self, name: &'static str, topic: &'static str, definition: Definition) {
        self.0.push((name, BuiltIn { name, topic, definition, declared: OnceLock::new() }));
    }

    pub fn into_table(self) -> StaticTable<&'static str, BuiltIn> {
        StaticTable::from_iter(self.0)
    }
}

fn standard() -> &'static StaticTable<&'static str, BuiltIn> {
    static INDEX: OnceLock<StaticTable<&str, BuiltIn>> = OnceLock::new();
    INDEX.get_or_init(|| {
        let mut entries = Entries::default();
        for &(topic, group) in PRIMITIVE_GROUPS {
            entries.add_primitives(topic, group);
        }
        for &(topic, file) in SCHEME_FILES {
            entries.add_file(topic, file);
        }
        entries.into_table()
    })
}

/// Every built-in that is not a core form, in the order of the source.
pub fn entries() -> impl Iterator<Item = &'static BuiltIn> {
    standard().values()
}

pub fn find(name: &str) -> Option<&'static BuiltIn> {
    standard().get(name)
}

#[cfg(feature = "jit")]
impl Primitive {
    /// Whether it is Scheme's own, and not a dialect's.
    pub fn is_standard(&self) -> bool {
        matches!(find(self.name), Some(BuiltIn { definition: Definition::Primitive(standard), .. }) if std::ptr::eq(*standard, self))
    }
}

macro_rules! standard_libraries {
    ($($family:literal $member:literal,)*) => {
        /// The name of each standard library, and its exports separated by white space.
        pub const STANDARD_LIBRARIES: &[([&str; 2], &str)] =
            &[$(([$family, $member], include_str!(concat!("exports/", $family, "-", $member, ".txt"))),)*];
    };
}

standard_libraries! {
    "scheme" "base", "scheme" "case-lambda", "scheme" "char", "scheme" "complex", "scheme" "cxr", "scheme" "eval",
    "scheme" "file", "scheme" "inexact", "scheme" "lazy", "scheme" "load", "scheme" "process-context",
    "scheme" "r5rs", "scheme" "read", "scheme" "repl", "scheme" "time", "scheme" "write",
    "srfi" "1", "srfi" "2", "srfi" "8", "srfi" "26", "srfi" "27", "srfi" "28", "srfi" "69", "srfi" "132", "srfi" "151",
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::expand::Core;

    #[test]
    fn each_name_is_defined_once() {
        let mut seen = rapidhash::RapidHashSet::default();
        let names =
            entries().map(|entry| entry.name).chain(Core::ALL.iter().map(|core| core.name()));
        let repeated: Vec<_> = names.filter(|name| !seen.insert(*name)).collect();
        assert_eq!(repeated, [""; 0]);
    }

    #[test]
    fn every_export_is_defined() {
        let exports = STANDARD_LIBRARIES.iter().flat_map(|library| library.1.split_whitespace());
        let missing: Vec<_> =
            exports.filter(|name| find(name).is_none() && Core::named(name).is_none()).collect();
        assert_eq!(missing, [""; 0]);
    }

    #[test]
    fn every_public_name_is_documented() {
        let bare: Vec<_> = entries()
            .filter(|entry| !entry.is_private() && entry.doc().is_empty())
            .map(|entry| entry.name)
            .collect();
        assert_eq!(bare, [""; 0]);
    }
}
