//! The public Rust items with their signatures, from the source as `rustfmt` lays it out: stable
//! Rust has no tool for this.
//!
//! The conversions that our macros implement are not seen here; `tests/api` uses each of them.

use crate::{Items, entries, in_repository, read};
use std::path::PathBuf;

/// An item's header on one line, with what stands above it and the items inside it.
struct Item {
    header: String,
    attributes: Vec<String>,
    members: Vec<Item>,
}

impl Item {
    /// The items of `lines` that start at this indentation.
    fn parse(lines: &[&str], indent: usize) -> Vec<Item> {
        let depth = |line: &str| line.len() - line.trim_start().len();
        let (mut items, mut attributes, mut rest) = (Vec::new(), Vec::new(), lines);
        while let [first, ..] = rest {
            let is_inside = |line: &&&str| {
                depth(line) > indent
                    || line.is_empty()
                    || line.trim_start().starts_with([')', '{', '}', '>'])
                    || line.trim() == "where"
            };
            let whole;
            (whole, rest) = rest.split_at(1 + rest[1..].iter().take_while(is_inside).count());
            if first.trim_start().starts_with('#') {
                attributes.push(first.trim().to_owned());
            } else if !first.trim_start().starts_with("//") && !first.is_empty() {
                let opening = whole.iter().position(|line| line.ends_with('{'));
                let opening = opening.filter(|_| !first.starts_with("pub use"));
                let (header, body) = whole.split_at(opening.map_or(whole.len(), |line| line + 1));
                let members = if indent == 0 { Item::parse(body, 4) } else { Vec::new() };
                let attributes = std::mem::take(&mut attributes);
                items.push(Item { header: one_line(header), attributes, members });
            }
        }
        items
    }

    fn attribute(&self, start: &str) -> Option<&str> {
        self.attributes.iter().find_map(|attribute| attribute.strip_prefix(start))
    }

    /// The name of a type or a trait.
    fn declared_name(&self) -> Option<&str> {
        let is_keyword = |word: &&str| ["struct", "enum", "trait", "type"].contains(word);
        words(&self.header).skip_while(|word| !is_keyword(word)).nth(1)
    }

    fn shown_members(&self) -> impl Iterator<Item = &str> {
        let shown = self.members.iter().filter(|it| it.attribute("#[doc(hidden)").is_none());
        shown.map(|member| member.header.as_str()).filter(|header| !header.is_empty())
    }
}

fn one_line(lines: &[&str]) -> String {
    let text = lines.iter().map(|line| line.trim()).collect::<Vec<_>>().join(" ");
    let text = text.replace("( ", "(").replace(", )", ")").replace("(mut ", "(");
    text.replace(", mut ", ", ").trim_end_matches([' ', '{', '}', ';', ',']).to_owned()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric() && it != '_').filter(|word| !word.is_empty())
}

fn items_of(path: PathBuf) -> Vec<Item> {
    if path.is_dir() {
        return entries(path).flat_map(items_of).collect();
    }
    Item::parse(&read(path).lines().collect::<Vec<_>>(), 0)
}

/// The files that define public types, or name others in their implementations.
fn definitions() -> Vec<Item> {
    let runtime = ["error", "profile.rs", "rust_stack/mod.rs"];
    let runtime = runtime.map(|path| in_repository("lisp-runtime/src").join(path));
    runtime.into_iter().chain([in_repository("src")]).flat_map(items_of).collect()
}

/// The names that the root crate exports. Their paths and its features go to `items`.
fn exports(items: &mut Items) -> Vec<String> {
    let manifest = read("Cargo.toml");
    let features = manifest.lines().skip_while(|line| *line != "[features]").skip(1);
    let features = features.take_while(|line| !line.starts_with('['));
    let features = features.filter(|it| !it.starts_with('#')).filter_map(|it| it.split_once(" = "));
    items.extend(features.map(|(feature, _)| format!("feature {feature}")));

    let mut names = Vec::new();
    for item in items_of(in_repository("src/lib.rs")) {
        let Some(path) = item.header.strip_prefix("pub use ") else { continue };
        let kind = if path.starts_with("lisp_macros") { "macro" } else { "use" };
        let condition = item.attribute("#[cfg(").map(|it| it.trim_end_matches(")]"));
        let condition = condition.map(|it| format!(" if {it}")).unwrap_or_default();
        let (_, imported) = path.rsplit_once("::").expect("a path");
        for name in words(imported) {
            items.insert(format!("{name}: {kind} inline_lisp::{name}{condition}"));
            names.push(name.to_owned());
        }
    }
    names
}

/// What a user can rely on of the declaration of a type or a trait.
fn declaration(item: &Item) -> Vec<String> {
    let derived = item.attribute("#[derive(").into_iter().flat_map(words);
    let mut facts: Vec<_> = derived.map(|name| format!("derive {name}")).collect();
    let is_struct = item.header.starts_with("pub struct");
    let members = item.shown_members().filter(|it| !is_struct || it.starts_with("pub "));
    facts.extend(members.map(String::from));
    let has_private_field =
        is_struct && item.header.contains('(') && !item.header.contains("(pub ");
    let end = item.header.find('(').filter(|_| has_private_field).unwrap_or(item.header.len());
    facts.push(item.header[..end].to_owned());
    facts
}

pub fn items() -> Items {
    let mut items = Items::new();
    let (exports, definitions) = (exports(&mut items), definitions());
    let is_public = |name: &&str| exports.iter().any(|export| export == name);
    let declarations = definitions.iter().filter_map(Item::declared_name);
    // `ReadError` is declared in `lisp-syntax`.
    let private: Vec<_> = declarations.filter(|it| !is_public(it)).chain(["ReadError"]).collect();
    for item in &definitions {
        let header = item.header.as_str();
        let (name, facts) = if !header.starts_with("impl") {
            (item.declared_name().filter(is_public), declaration(item))
        } else if words(header).any(|word| private.contains(&word)) {
            continue;
        } else if let Some((implemented, subject)) = header.split_once(" for ") {
            (words(subject).chain(words(implemented)).find(is_public), vec![header.to_owned()])
        } else {
            let methods = item.shown_members().filter(|member| member.starts_with("pub "));
            (words(header).find(is_public), methods.map(String::from).collect())
        };
        if let Some(name) = name {
            items.extend(facts.iter().map(|fact| format!("{name}: {fact}")));
        }
    }
    items
}
