//! The built-ins' own documentation, set out for the REPL and for `docs/reference.md`.

use crate::expand::Core;
use crate::library::index::{self, BuiltIn, Definition, STANDARD_LIBRARIES};
use crate::library::{Clause, Presence};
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
    uses: Vec<String>,
    doc: String,
}

impl Article {
    pub fn of_core(core: Core) -> Article {
        Article {
            name: core.name(),
            topic: "Core syntax",
            is_syntax: true,
            uses: vec![core.usage().into()],
            doc: on_one_line(core.doc()),
        }
    }

    pub fn of_entry(entry: &BuiltIn) -> Article {
        let name = entry.name;
        let (clauses, mut doc) = match entry.signature() {
            Some(signature) => (signature.clauses, on_one_line(signature.doc)),
            None => (&[][..], on_one_line(&entry.doc())),
        };
        let mut uses = Vec::new();
        // Documentation that opens with a use of the name, as a macro's does, says how to write it.
        if doc.starts_with(&format!("`({name} "))
            && let Some((opening, rest)) = doc[1..].split_once("` ")
        {
            uses.push(opening.into());
            doc = rest.strip_prefix("is ").unwrap_or(rest).into();
            if let Some(initial) = doc.get_mut(..1) {
                initial.make_ascii_uppercase();
            }
        } else if clauses.is_empty() {
            uses.push(name.into());
        } else {
            for clause in clauses {
                uses.push(call_of(name, clause));
            }
        }
        let is_syntax = matches!(entry.definition, Definition::Macro(_));
        Article { name, topic: entry.topic, is_syntax, uses, doc }
    }

    fn row(&self) -> String {
        let mut libraries = Vec::new();
        for (library, exports) in STANDARD_LIBRARIES {
            if exports.split_whitespace().any(|export| export == self.name) {
                libraries.push(match library {
                    ["srfi", number] => format!("SRFI {number}"),
                    [_, member] => member.to_string(),
                });
            }
        }
        let cell = |text: &str| text.replace('|', "\\|");
        let (uses, doc) = (cell(&self.uses.join("`<br>`")), cell(&self.doc));
        let kind = if self.is_syntax { "*Syntax.* " } else { "" };
        format!("| `{uses}` | {kind}{doc} | {} |\n", libraries.join(", "))
    }
}

impl fmt::Display for Article {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}\n  {}", self.uses.join("\n"), self.doc)
    }
}

fn on_one_line(text: &str) -> String {
    let mut line = String::new();
    for word in text.split_whitespace() {
        line += if line.is_empty() { "" } else { " " };
        line += word;
    }
    line
}

fn call_of(name: &str, clause: &Clause) -> String {
    let mut call = format!("({name}");
    for parameter in clause.parameters {
        let name = parameter.spelling();
        call += &match parameter.presence {
            Presence::Required => format!(" {name}"),
            Presence::Optional => format!(" [{name}]"),
            Presence::Rest => format!(" . {name}"),
        };
    }
    call + ")"
}

/// The text of `docs/reference.md`, with topics and names in alphabetical order.
pub fn reference_page() -> String {
    let mut articles: Vec<Article> = Vec::new();
    let mut add = |new: Article| {
        let index = articles.partition_point(|it| (it.topic, it.name) < (new.topic, new.name));
        articles.insert(index, new);
    };
    for entry in index::entries() {
        if !entry.is_private() {
            add(Article::of_entry(entry));
        }
    }
    for &core in Core::ALL {
        add(Article::of_core(core));
    }
    let (mut contents, mut tables, mut topic) = (String::new(), String::new(), "");
    for article in &articles {
        if article.topic != topic {
            topic = article.topic;
            contents += &format!("- [{topic}](#{})\n", topic.to_lowercase().replace(' ', "-"));
            tables +=
                &format!("\n## {topic}\n\n| use | meaning | libraries |\n| --- | --- | --- |\n");
        }
        tables += &article.row();
    }
    format!("{INTRODUCTION}\n{contents}{tables}")
}
