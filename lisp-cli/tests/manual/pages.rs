//! The pages of the manual, taken apart.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use std::fs;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub struct Page {
    /// From the root of the checkout, as in `docs/cl.md`.
    pub name: String,
    pub blocks: Vec<Block>,
    /// What stands between backticks.
    pub spans: Vec<String>,
    pub links: Vec<String>,
    pub anchors: Vec<String>,
}

pub struct Block {
    /// As in `docs/cl.md:8`.
    pub place: String,
    pub language: String,
    pub text: String,
}

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().to_owned()
}

pub fn read(name: impl AsRef<Path>) -> String {
    let path = root().join(name);
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// The README, then the pages under `docs/`.
pub fn all() -> Vec<Page> {
    let files = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().file_name());
    let names = files.map(|file| format!("docs/{}", file.display()));
    let names = ["README.md".to_owned()].into_iter().chain(names);
    names.filter(|name| name.ends_with(".md")).map(|name| Page::new(&name)).collect()
}

impl Page {
    pub fn new(name: &str) -> Page {
        let source = read(name);
        let mut page = Page { name: name.to_owned(), ..Page::default() };
        let mut text = String::new();
        for (event, range) in Parser::new_ext(&source, Options::ENABLE_TABLES).into_offset_iter() {
            match event {
                Event::Start(Tag::Heading { .. }) => text.clear(),
                Event::End(TagEnd::Heading(_)) => page.anchors.push(anchor(&text)),
                Event::Start(Tag::CodeBlock(kind)) => {
                    let line = source[..range.start].matches('\n').count() + 1;
                    let language = match kind {
                        CodeBlockKind::Fenced(language) => language.into_string(),
                        CodeBlockKind::Indented => String::new(),
                    };
                    let place = format!("{name}:{line}");
                    page.blocks.push(Block { place, language, text: String::new() });
                    text.clear();
                }
                Event::End(TagEnd::CodeBlock) => {
                    page.blocks.last_mut().unwrap().text = text.clone()
                }
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    page.links.push(dest_url.into_string());
                }
                Event::Text(part) => text += &part,
                Event::Code(span) => {
                    text += &span;
                    page.spans.push(span.into_string());
                }
                _ => {}
            }
        }
        page
    }

    pub fn blocks_in(&self, language: &str) -> impl Iterator<Item = &Block> {
        self.blocks.iter().filter(move |block| block.language == language)
    }
}

/// As GitHub and rustdoc make it.
fn anchor(heading: &str) -> String {
    let words = heading.to_lowercase().replace(' ', "-");
    words.chars().filter(|it| it.is_alphanumeric() || matches!(it, '-' | '_')).collect()
}
