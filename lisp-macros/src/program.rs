//! The Lisp of one macro call, and the way from a position in it back to the user's source.

use crate::diagnostic::Diagnostic;
use crate::hole::RustHole;
use crate::layout::TokenLayout;
use crate::libraries::LibraryImages;
use crate::point::Point;
use lisp_runtime::error::{Blame, Error};
use lisp_runtime::syntax::{Position, SourceText, Syntax};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use std::path::PathBuf;
use std::rc::Rc;

pub struct InlineProgram {
    pub forms: Vec<Syntax>,
    pub holes: Vec<RustHole>,
    /// The modules that it uses.
    pub libraries: LibraryImages,
    /// Takes the errors that belong to no token.
    pub anchor: Span,
    /// The files that were read for it, each with the span that names it.
    pub files: Vec<(PathBuf, Span)>,
    source: Rc<SourceText>,
    origin: ReadFrom,
}

/// What the positions of a program's own forms count in.
pub enum ReadFrom {
    Tokens(TokenLayout),
    /// The value of a string literal, which starts at `start` in `file`.
    Literal {
        span: Span,
        file: String,
        start: Point,
    },
    File,
}

impl InlineProgram {
    pub fn new(
        holes: Vec<RustHole>,
        anchor: Span,
        source: Rc<SourceText>,
        origin: ReadFrom,
    ) -> InlineProgram {
        let (forms, libraries, files) = Default::default();
        InlineProgram { forms, holes, libraries, anchor, files, source, origin }
    }

    /// Whether the tokens had no positions to tell `a-b` from `a - b`.
    pub fn is_guessed(&self) -> bool {
        matches!(&self.origin, ReadFrom::Tokens(layout) if layout.is_guessed)
    }

    /// Items that make Cargo rebuild the crate when one of `files` changes.
    pub fn dependencies(&self) -> TokenStream {
        let paths = self.files.iter().filter_map(|(path, _)| std::path::absolute(path).ok());
        let paths = paths.filter_map(|path| path.to_str().map(str::to_owned));
        quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*)
    }

    /// The file and place that a run-time error at `position` shows.
    pub fn place<'a>(&'a self, position: &'a Position) -> (&'a str, Point) {
        let point = Point::of(position);
        let own = match &self.origin {
            _ if !Rc::ptr_eq(&position.source, &self.source) => None,
            ReadFrom::Tokens(layout) => layout.origin(point),
            ReadFrom::Literal { file, start, .. } => Some((file.as_str(), within(*start, point))),
            ReadFrom::File => None,
        };
        own.unwrap_or_else(|| {
            (position.source.path().and_then(|path| path.to_str()).unwrap_or_default(), point)
        })
    }

    /// The first token of the form at `position`, or else what stands for its whole text.
    pub fn span(&self, position: &Position) -> Span {
        self.spans(&position.source.name(), Point::of(position)).0
    }

    /// An error at `form`.
    pub fn error(&self, form: &Syntax, message: impl Into<String>) -> Diagnostic {
        self.diagnostic(&form.error(message.into()))
    }

    fn spans(&self, file: &str, point: Point) -> (Span, Span) {
        let whole = match &self.origin {
            ReadFrom::Tokens(layout) if *self.source.name() == *file => {
                return layout.spans(point).unwrap_or((self.anchor, self.anchor));
            }
            ReadFrom::Literal { span, .. } => *span,
            _ => {
                let named = self.files.iter().find(|(path, _)| path.as_os_str() == file);
                named.map_or(self.anchor, |(_, span)| *span)
            }
        };
        (whole, whole)
    }

    /// The lines of the `///` comments before the form at `position`, or of the `;;` comments if
    /// it was read from text.
    pub fn documentation(&self, position: &Position) -> Vec<String> {
        match &self.origin {
            ReadFrom::Tokens(layout) if Rc::ptr_eq(&position.source, &self.source) => {
                layout.documentation(Point::of(position))
            }
            _ => {
                let lines = (1..position.line).rev().map_while(|line| {
                    let comment = position.source.line(line)?.trim_start().strip_prefix(";;")?;
                    Some(comment.trim_start_matches(';').to_owned())
                });
                let mut lines: Vec<String> = lines.collect();
                lines.reverse();
                lines
            }
        }
    }

    /// Underlines the tokens of the failing form. Where that is text, of which rustc can underline
    /// only the whole, the message shows the line.
    pub fn diagnostic(&self, error: &Error) -> Diagnostic {
        let mut diagnostic =
            Diagnostic::new(self.anchor, self.libraries.without_hashes(error.message()));
        if let Some(location) = error.location() {
            let point = Point::of_location(location);
            (diagnostic.first, diagnostic.last) = self.spans(location.file(), point);
            let is_own = *self.source.name() == *location.file();
            let shown = match &self.origin {
                ReadFrom::Tokens(_) if is_own => None,
                ReadFrom::Literal { file, start, .. } if is_own => {
                    Some((file.as_str(), within(*start, point)))
                }
                _ => Some((location.file(), point)),
            };
            if let Some((file, Point { line, column, .. })) = shown {
                diagnostic.message += &format!("\n --> {file}:{line}:{column}");
                diagnostic.message.extend(location.source_line().map(|line| excerpt(line, point)));
            }
        }
        match error.help() {
            Some(help) => diagnostic.with_help(&self.libraries.without_hashes(help)),
            None => diagnostic,
        }
    }
}

/// Where `point` lies in the file, given that it counts in text that begins at `start`.
fn within(start: Point, point: Point) -> Point {
    let shift = if point.line == 1 { start.column.saturating_sub(1) } else { 0 };
    let line = start.line.saturating_add(point.line.saturating_sub(1));
    Point { line, column: point.column.saturating_add(shift), ..point }
}

/// The line, cut to a readable width, with carets under `point`.
fn excerpt(line: &str, point: Point) -> String {
    const CONTEXT: usize = 60;
    let column = (point.column as usize).saturating_sub(1);
    let skipped = column.saturating_sub(CONTEXT);
    let shown: String = line.chars().skip(skipped).take(2 * CONTEXT).collect();
    let shown = shown.replace('\t', " ");
    let indent = column - skipped;
    let carets = shown.chars().count().saturating_sub(indent).min(point.length as usize).max(1);
    format!("\n  | {}\n  | {}{}", shown.trim_end(), " ".repeat(indent), "^".repeat(carets))
}
