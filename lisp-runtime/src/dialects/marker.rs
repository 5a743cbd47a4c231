//! The leading `#!name` that chooses a dialect.
//!
//! In text it becomes spaces, so that positions stay right. Among the forms of a macro call it
//! stays, as a first symbol, and so travels to run time in the call site's table.

use super::Dialect;
use super::input::Input;
use crate::error::Result;
use crate::read::{self, Embedding};
use crate::syntax::site::Node;
use crate::syntax::{Position, Site, Source, Syntax};
use std::borrow::Cow;
use std::rc::Rc;

/// How much of `text` is the line that names an interpreter for the operating system.
fn script_line(text: &str) -> usize {
    match text.starts_with("#!/") || text.starts_with("#! ") {
        true => text.find('\n').unwrap_or(text.len()),
        false => 0,
    }
}

/// The dialect that `text` names, and where its marker ends.
fn find(text: &str) -> Option<(Dialect, usize)> {
    let rest = text[script_line(text)..].trim_start_matches('\u{feff}').trim_start();
    let rest = rest.strip_prefix("#!")?;
    let name = rest.split(|next: char| next.is_whitespace() || "(;".contains(next)).next()?;
    Some((name.parse().ok()?, text.len() - rest.len() + name.len()))
}

/// The dialect that `text` names, and the text to give to a reader.
pub(crate) fn strip(text: &str) -> (Option<Dialect>, Cow<'_, str>) {
    let found = find(text);
    let (before, after) = text.split_at(found.map_or_else(|| script_line(text), |(_, end)| end));
    let blank = before.chars().map(|character| if character == '\n' { '\n' } else { ' ' });
    let text = if before.is_empty() { text.into() } else { blank.chain(after.chars()).collect() };
    (found.map(|(dialect, _)| dialect), text)
}

impl Dialect {
    /// The dialect that a leading `#!name` chooses.
    pub(crate) fn marked_in(text: &str) -> Option<Dialect> {
        find(text).map(|(dialect, _)| dialect)
    }

    /// The dialect of forms from [`read_marked`], and those that follow the marker.
    pub(crate) fn of_forms(forms: &[Syntax]) -> (Dialect, &[Syntax]) {
        let marked = || Dialect::of_symbol(forms.first()?.as_name()?.text());
        marked().map_or((Dialect::Scheme, forms), |dialect| (dialect, &forms[1..]))
    }

    #[inline]
    pub(crate) fn of_site(site: &Site) -> Option<Dialect> {
        match site.nodes.first() {
            Some(Node::Symbol(name)) => Dialect::of_symbol(name),
            _ => None,
        }
    }

    #[inline]
    fn of_symbol(name: &str) -> Option<Dialect> {
        name.strip_prefix("#!")?.parse().ok().filter(|dialect| *dialect != Dialect::Scheme)
    }

    /// Reads `text`, whose lines end in `\n`, as this dialect.
    pub(crate) fn read(
        self,
        source: Rc<Source>,
        text: &str,
        embedding: Option<&mut dyn Embedding>,
    ) -> Result<Vec<Syntax>> {
        match (self.language(), embedding) {
            (Some(language), embedding) => {
                language.read(source, Input::whole(&strip(text).1), embedding)
            }
            (None, Some(embedding)) => read::read_embedded(source, text, embedding),
            (None, None) => read::read_source(source, text),
        }
    }
}

/// Reads the code of a macro call in the dialect that it names. Unless that is Scheme, the marker
/// is the first form.
pub fn read_marked(
    source: Rc<Source>,
    text: &str,
    embedding: &mut dyn Embedding,
) -> Result<Vec<Syntax>> {
    let dialect = Dialect::marked_in(text).unwrap_or_default();
    let start = Position { source: Rc::clone(&source), line: 1, column: 1, length: 1 };
    let mut forms = dialect.read(source, text, Some(embedding))?;
    if dialect != Dialect::Scheme {
        forms.insert(0, Syntax::symbol(&format!("#!{dialect}"), start));
    }
    Ok(forms)
}
