//! Where a piece of syntax came from.

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

/// A file, or other text with a name.
pub struct SourceText {
    name: Arc<str>,
    /// Kept to show the line of an error. Its lines end in `\n`.
    text: Option<Rc<str>>,
    path: Option<PathBuf>,
    is_counted: Cell<bool>,
}

impl SourceText {
    pub fn new(name: &str, text: Option<Rc<str>>) -> Rc<SourceText> {
        Rc::new(SourceText { name: name.into(), text, path: None, is_counted: Cell::new(false) })
    }

    pub fn file(path: &Path, text: Option<Rc<str>>) -> Rc<SourceText> {
        let name = path.to_string_lossy().into();
        Rc::new(SourceText { name, text, path: Some(path.into()), is_counted: Cell::new(false) })
    }

    pub fn name(&self) -> Arc<str> {
        Arc::clone(&self.name)
    }

    /// What `include` resolves relative names against.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub fn text(&self) -> Option<&Rc<str>> {
        self.text.as_ref()
    }

    /// The bytes of its text, for the first who asks, so that a heap counts them once.
    pub fn uncounted_bytes(&self) -> Option<usize> {
        self.text.as_ref().filter(|_| !self.is_counted.replace(true)).map(|text| text.len())
    }

    pub fn line(&self, line: u32) -> Option<&str> {
        self.text.as_deref()?.split('\n').nth((line as usize).checked_sub(1)?)
    }
}

#[derive(Clone)]
pub struct Position {
    pub source: Rc<SourceText>,
    /// Counted from one. Zero for code that has no place to show: data given to `eval`, and the
    /// library's own definitions.
    pub line: u32,
    /// In characters, counted from one.
    pub column: u32,
    /// In characters.
    pub length: u32,
}

impl Position {
    pub fn nowhere() -> Position {
        Position { source: SourceText::new("", None), line: 0, column: 0, length: 0 }
    }
}
