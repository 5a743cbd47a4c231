//! The built-ins' own documentation, set out for the REPL and for `docs/reference.md`.

use crate::expand::Core;
use crate::library::index::{self, Definition, Entry, STANDARD_LIBRARIES};
use crate::library::{Presence, Primitive};
use crate::read::read_library_form;
use crate::syntax::{Form, Syntax};
use std::collections::BTreeMap;
use std::fmt;

const INTRODUCTION: &str = "\
# Reference

Every built-in name. All are in scope in a snippet and in a program that imports nothing, and
`(inline-lisp)` exports them all. The last column lists the standard libraries that export a name:
`base` stands for `(scheme base)`, and `SRFI 1` for `(srfi 1)`. In a call, `[x]` is optional, and
`x ...` or `. x` is any number of operands.

This page is generated from the documentation beside each definition. After changing that, run
`UPDATE_REFERENCE=1 cargo test --test api reference`.
";

/// What there is to say about one built-in.
pub(crate) struct Article {
    name: &'static str,
    topic: &'static str,
    is_syntax: bool,
    /// The ways to use it.
    shapes: Vec<String>,
    doc: String,
}

impl Article {
    pub fn of_core(core: Core) -> Article {
        Article {
            name: core.name(),
            topic: "Core syntax",
            is_syntax: true,
            shapes: vec![core.usage().into()],
            doc: core.doc().split_whitespace().collect::<Vec<_>>().join(" "),
        }
    }

    /// Documentation that opens with a use of the name, as a macro's does, gives the shape.
    pub fn of_entry(entry: &Entry) -> Article {
        let (name, doc) = (entry.name, entry.doc());
        let opening = doc.strip_prefix('`').and_then(|rest| rest.split_once("` "));
        let (shapes, doc) = match opening {
            Some((shape, rest)) if shape.starts_with(&format!("({name} ")) => {
                (vec![shape.into()], capitalised(rest.strip_prefix("is ").unwrap_or(rest)))
            }
            _ => {
                let lists = parameter_lists(entry.definition).into_iter();
                (lists.map(|parameters| format!("({name}{parameters})")).collect(), doc)
            }
        };
        let shapes = if shapes.is_empty() { vec![name.into()] } else { shapes };
        let is_syntax = matches!(entry.definition, Definition::Macro(_));
        Article { name, topic: entry.topic, is_syntax, shapes, doc }
    }

    fn row(&self) -> String {
        let libraries = STANDARD_LIBRARIES
            .iter()
            .filter(|(_, exports)| exports.split_whitespace().any(|export| export == self.name))
            .map(|(library, _)| match library {
                ["srfi", number] => format!("SRFI {number}"),
                [_, member] => member.to_string(),
            });
        let cells = [
            format!("`{}`", self.shapes.join("`<br>`")),
            format!("{}{}", if self.is_syntax { "*Syntax.* " } else { "" }, self.doc),
            libraries.collect::<Vec<_>>().join(", "),
        ];
        format!("| {} |\n", cells.map(|cell| cell.replace('|', "\\|")).join(" | "))
    }
}

impl fmt::Display for Article {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}\n  {}", self.shapes.join("\n"), self.doc)
    }
}

fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters
        .next()
        .map(|first| first.to_ascii_uppercase())
        .into_iter()
        .chain(characters)
        .collect()
}

/// What follows the name in each way to call a built-in; none if its definition does not say.
fn parameter_lists(definition: Definition) -> Vec<String> {
    let form = match definition {
        Definition::Primitive(primitive) => return vec![primitive_parameters(primitive)],
        Definition::Value(text) => read_library_form(text.source()).ok(),
        Definition::Macro(_) => None,
    };
    let Some([_, target, value, ..]) = form.as_ref().and_then(Syntax::as_list) else {
        return Vec::new();
    };
    let is_case_lambda =
        |keyword: &Syntax| keyword.as_name().is_some_and(|name| name.text() == "case-lambda");
    match (target.form(), value.as_name(), value.as_list()) {
        (Form::List(..), ..) => vec![written_parameters(target, 1)],
        (_, Some(original), _) => index::find(original.text())
            .map_or_else(Vec::new, |original| parameter_lists(original.definition)),
        (_, _, Some([keyword, clauses @ ..])) if is_case_lambda(keyword) => {
            let formals = clauses.iter().filter_map(|clause| clause.children().next());
            formals.map(|formals| written_parameters(formals, 0)).collect()
        }
        _ => Vec::new(),
    }
}

fn primitive_parameters(primitive: &Primitive) -> String {
    let parameters = primitive.parameters.iter().map(|parameter| {
        let name = parameter.name.trim_start_matches('_').replace('_', "-");
        match parameter.presence {
            Presence::Required => format!(" {name}"),
            Presence::Optional => format!(" [{name}]"),
            Presence::Rest => format!(" . {name}"),
        }
    });
    parameters.collect()
}

fn written_parameters(formals: &Syntax, skipped: usize) -> String {
    let (required, rest) = match formals.form() {
        Form::List(required, rest) => (&required[..], rest.as_ref()),
        _ => (&[][..], Some(formals)),
    };
    let required = required.iter().skip(skipped).filter_map(Syntax::as_name);
    let rest = rest.and_then(Syntax::as_name).map(|name| format!(" . {name}"));
    required.map(|name| format!(" {name}")).chain(rest).collect()
}

/// The whole reference in Markdown, with topics and names in alphabetical order.
/// The text of `docs/reference.md`.
pub fn reference_page() -> String {
    let entries = index::entries().filter(|entry| !entry.is_private());
    let articles = entries.map(|entry| Article::of_entry(&entry));
    let mut topics: BTreeMap<_, BTreeMap<_, _>> = BTreeMap::new();
    for article in articles.chain(Core::ALL.iter().copied().map(Article::of_core)) {
        topics.entry(article.topic).or_default().insert(article.name, article.row());
    }
    let mut page = format!("{INTRODUCTION}\n");
    for topic in topics.keys() {
        page += &format!("- [{topic}](#{})\n", topic.to_lowercase().replace(' ', "-"));
    }
    for (topic, rows) in topics {
        page += &format!("\n## {topic}\n\n| use | meaning | libraries |\n| --- | --- | --- |\n");
        page.extend(rows.into_values());
    }
    page
}
