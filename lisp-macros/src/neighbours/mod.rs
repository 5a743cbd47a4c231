//! What the other snippets of a Rust file define.
//!
//! We learn it by reading the file, never from earlier macro calls, so the result does not depend
//! on the order of expansion. It is kept for as long as the file stays the same, or else a file
//! of n snippets would cost n² readings.

mod lexer;
mod scan;

use crate::dialects::DIALECTS;
use lisp_check::Knowledge;
use lisp_runtime::interpreter::language::Language;
use lisp_runtime::read::normalize;
use lisp_runtime::syntax::Syntax;
use proc_macro2::Span;
use std::cell::RefCell;
use std::collections::HashSet;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::SystemTime;

/// Expansion goes back and forth between a few files at most.
const FILES_KEPT: usize = 8;

pub struct Neighbours {
    pub knowledge: Knowledge,
    /// Names that may come from a module which some snippet uses.
    pub doubtful_names: HashSet<String>,
    foreign: Vec<Vec<Syntax>>,
    text: Rc<str>,
    line_starts: Vec<usize>,
    snippet_lines: Vec<usize>,
    is_incomplete: bool,
    /// The Rust file, then the files that it includes.
    files: Vec<(PathBuf, Stamp)>,
}

/// Changes when a file's content does.
type Stamp = Option<(u64, SystemTime)>;

thread_local! {
    // Never dropped: the compiler may unload this library before the thread ends.
    static CACHE: ManuallyDrop<RefCell<Vec<Rc<Neighbours>>>> =
        const { ManuallyDrop::new(RefCell::new(Vec::new())) };
}

impl Neighbours {
    /// Gives `None` unless we can tell all that the file of this macro call defines.
    pub fn of_snippet(call: Span) -> Option<Rc<Neighbours>> {
        Neighbours::of_token(call).filter(|neighbours| {
            let lines = &neighbours.snippet_lines;
            let next = lines.get(lines.partition_point(|line| *line < call.start().line));
            next.is_some_and(|line| *line <= call.end().line)
        })
    }

    /// The neighbours of Lisp that stands anywhere in a file, such as in the use of a module's
    /// macro.
    pub fn of_token(span: Span) -> Option<Rc<Neighbours>> {
        let path = span.local_file()?;
        // rustdoc compiles the doc tests of a crate together, from a file of its own making.
        if path.file_name()?.to_string_lossy().starts_with("doctest_bundle") {
            return None;
        }
        Neighbours::of_file(&path)
            .filter(|neighbours| !neighbours.is_incomplete && neighbours.shows(span))
    }

    /// The forms of all the file's snippets in `dialect`.
    pub fn forms_in(&self, dialect: &dyn Language) -> Vec<Syntax> {
        let snippets = self.foreign.iter().map(|forms| DIALECTS.of_forms(forms));
        snippets
            .filter(|snippet| snippet.0.name() == dialect.name())
            .flat_map(|snippet| snippet.1)
            .cloned()
            .collect()
    }

    /// Whether the file has the text of `span` at its place; an unsaved buffer may not.
    fn shows(&self, span: Span) -> bool {
        let shown = || {
            let line = &self.text[*self.line_starts.get(span.start().line.checked_sub(1)?)?..];
            let (start, _) = line.char_indices().nth(span.start().column)?;
            Some(line[start..].starts_with(&span.source_text()?))
        };
        shown().unwrap_or(false)
    }

    fn of_file(path: &Path) -> Option<Rc<Neighbours>> {
        CACHE.with(|cache| {
            let mut cache = cache.borrow_mut();
            let index = cache.iter().position(|kept| kept.files[0].0 == path);
            let kept = index.map(|index| cache.remove(index));
            let neighbours = match kept.filter(|kept| kept.is_current()) {
                Some(kept) => kept,
                None => Rc::new(Neighbours::read(path)?),
            };
            cache.truncate(FILES_KEPT - 1);
            cache.insert(0, Rc::clone(&neighbours));
            Some(neighbours)
        })
    }

    fn is_current(&self) -> bool {
        self.files.iter().all(|(path, known)| stamp(path) == *known)
    }

    fn read(path: &Path) -> Option<Neighbours> {
        let mut files = vec![(path.to_owned(), stamp(path))];
        let text: Rc<str> = normalize(&std::fs::read_to_string(path).ok()?).into();
        let mut scan = scan::scan(path, &text);
        scan.files.sort();
        scan.files.dedup();
        files.extend(scan.files.iter().map(|path| (path.clone(), stamp(path))));
        Some(Neighbours {
            knowledge: Knowledge::gather(if scan.is_incomplete { &[] } else { &scan.snippets }),
            line_starts: [0]
                .into_iter()
                .chain(text.match_indices('\n').map(|(end, _)| end + 1))
                .collect(),
            text,
            foreign: scan.foreign,
            doubtful_names: scan.doubtful_names,
            snippet_lines: scan.lines,
            is_incomplete: scan.is_incomplete,
            files,
        })
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = std::fs::metadata(path).ok()?;
    Some((metadata.len(), metadata.modified().ok()?))
}
