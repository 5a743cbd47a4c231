//! The leading `#!name` that chooses a language.
//!
//! In text it becomes spaces, so that positions stay right. Among the forms of a macro call it
//! stays, as a first symbol, and so travels to run time in the call site's table.

use super::{Language, LineInput, Scheme};
use crate::error::Result;
use crate::read::Embedding;
use crate::syntax::site::Constructor;
use crate::syntax::{Position, Site, SourceText, Syntax};
use std::borrow::Cow;
use std::rc::Rc;

/// How much of `text` is the line that names an interpreter for the operating system.
fn script_line(text: &str) -> usize {
    match text.starts_with("#!/") || text.starts_with("#! ") {
        true => text.find('\n').unwrap_or(text.len()),
        false => 0,
    }
}

/// The name after a leading `#!`, and where it ends.
fn find(text: &str) -> Option<(&str, usize)> {
    let rest = text[script_line(text)..].trim_start_matches('\u{feff}').trim_start();
    let rest = rest.strip_prefix("#!")?;
    let length = rest.find(|next: char| next.is_whitespace() || "(;".contains(next));
    let name = &rest[..length.unwrap_or(rest.len())];
    Some((name, text.len() - rest.len() + name.len()))
}

/// The languages beside Scheme that a marker may name in this build.
#[derive(Clone, Copy)]
pub struct Dialects(pub &'static [&'static dyn Language]);

impl Dialects {
    fn named(self, name: &str) -> Option<&'static dyn Language> {
        self.0.iter().copied().find(|language| language.name() == name)
    }

    /// The language that a leading `#!name` chooses.
    pub fn marked_in(self, text: &str) -> Option<&'static dyn Language> {
        Some(self.marker_in(text)?.0)
    }

    /// That language, and where its marker ends.
    fn marker_in(self, text: &str) -> Option<(&'static dyn Language, usize)> {
        let (name, end) = find(text)?;
        Some((if name == Scheme.name() { &Scheme } else { self.named(name)? }, end))
    }

    /// `text` with spaces for its script line, and for its marker if that names a known language.
    pub fn blank(self, text: &str) -> Cow<'_, str> {
        let marker = self.marker_in(text);
        let (before, after) =
            text.split_at(marker.map_or_else(|| script_line(text), |(_, end)| end));
        if before.is_empty() {
            return text.into();
        }
        let mut blanked = String::with_capacity(text.len());
        for character in before.chars() {
            blanked.push(if character == '\n' { '\n' } else { ' ' });
        }
        (blanked + after).into()
    }

    /// Reads `text`, whose lines end in `\n`, as `language`.
    pub fn read(
        self,
        language: &dyn Language,
        source: Rc<SourceText>,
        text: &str,
        embedding: Option<&mut dyn Embedding>,
    ) -> Result<Vec<Syntax>> {
        // Scheme's reader knows its own marker, and refuses any other.
        let text = if language.is_core() { text.into() } else { self.blank(text) };
        language.read(source, LineInput::whole(&text), embedding)
    }

    /// Reads the code of a macro call in the language that it names. Unless that is Scheme, the
    /// marker is the first form.
    pub fn read_marked(
        self,
        source: Rc<SourceText>,
        text: &str,
        embedding: &mut dyn Embedding,
    ) -> Result<Vec<Syntax>> {
        let language = self.marked_in(text).unwrap_or(&Scheme);
        let start = Position { source: Rc::clone(&source), line: 1, column: 1, length: 1 };
        let mut forms = self.read(language, source, text, Some(embedding))?;
        if !language.is_core() {
            forms.insert(0, Syntax::symbol(&format!("#!{}", language.name()), start));
        }
        Ok(forms)
    }

    /// The language of forms from [`Dialects::read_marked`], and those that follow the marker.
    pub fn of_forms(self, forms: &[Syntax]) -> (&'static dyn Language, &[Syntax]) {
        let marked = || self.of_symbol(forms.first()?.as_name()?.text());
        marked().map_or((&Scheme, forms), |language| (language, &forms[1..]))
    }

    /// The dialect of a call site, unless it is Scheme.
    #[inline]
    pub fn of_site(self, site: &Site) -> Option<&'static dyn Language> {
        match site.nodes.first() {
            Some(Constructor::Symbol(name)) if !self.0.is_empty() => self.of_symbol(name),
            _ => None,
        }
    }

    #[inline]
    fn of_symbol(self, name: &str) -> Option<&'static dyn Language> {
        self.named(name.strip_prefix("#!")?)
    }
}
