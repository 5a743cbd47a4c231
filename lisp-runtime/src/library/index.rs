//! Finds a built-in by name. The index is made once for the process, from the tables of
//! primitives and the first line of each Scheme definition.

use super::{PRIMITIVE_GROUPS, Primitive, SCHEME_FILES};
use crate::static_table::StaticTable;
use std::sync::LazyLock;

#[derive(Clone, Copy)]
pub struct Entry {
    pub name: &'static str,
    /// Its heading in the reference.
    pub topic: &'static str,
    pub definition: Definition,
}

#[derive(Clone, Copy)]
pub enum Definition {
    Primitive(&'static Primitive),
    Value(Text),
    Macro(Text),
}

/// A definition in a Scheme file.
#[derive(Clone, Copy)]
pub struct Text {
    file: &'static str,
    start: usize,
}

impl Text {
    /// The file from this definition on.
    pub fn source(self) -> &'static str {
        &self.file[self.start..]
    }

    fn doc(self) -> String {
        let lines: Vec<_> = self.file[..self.start]
            .lines()
            .rev()
            .map_while(|line| line.strip_prefix(";; "))
            .collect();
        lines.into_iter().rev().collect::<Vec<_>>().join(" ")
    }
}

impl Entry {
    pub fn is_private(&self) -> bool {
        self.name.starts_with('%')
    }

    pub fn doc(&self) -> String {
        match self.definition {
            Definition::Primitive(primitive) => {
                primitive.doc.split_whitespace().collect::<Vec<_>>().join(" ")
            }
            Definition::Value(text) | Definition::Macro(text) => text.doc(),
        }
    }
}

/// Every built-in that is not a core form, in the order of the source.
pub fn entries() -> impl Iterator<Item = Entry> {
    let primitives =
        PRIMITIVE_GROUPS.iter().flat_map(|&(topic, group)| primitive_entries(topic, group));
    primitives.chain(SCHEME_FILES.iter().flat_map(|&(topic, file)| scheme_entries(topic, file)))
}

pub fn primitive_entries(
    topic: &'static str,
    group: &'static [Primitive],
) -> impl Iterator<Item = Entry> {
    group.iter().map(move |primitive| Entry {
        name: primitive.name,
        topic,
        definition: Definition::Primitive(primitive),
    })
}

pub fn scheme_entries(topic: &'static str, file: &'static str) -> impl Iterator<Item = Entry> {
    file.match_indices("\n(def").filter_map(move |(newline, _)| {
        let text = Text { file, start: newline + 1 };
        let (keyword, rest) = text.source().split_once(' ')?;
        let name = rest.trim_start_matches('(').split([' ', ')', '\n', '\r']).next()?;
        let definition =
            if keyword == "(define" { Definition::Value(text) } else { Definition::Macro(text) };
        Some(Entry { name, topic, definition })
    })
}

pub fn find(name: &str) -> Option<&'static Entry> {
    static INDEX: LazyLock<StaticTable<&str, Entry>> =
        LazyLock::new(|| entries().map(|entry| (entry.name, entry)).collect());
    INDEX.get(name)
}

#[cfg(feature = "jit")]
impl Primitive {
    /// Whether it is Scheme's own, and not a dialect's.
    pub fn is_standard(&self) -> bool {
        matches!(find(self.name), Some(Entry { definition: Definition::Primitive(standard), .. }) if std::ptr::eq(*standard, self))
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
