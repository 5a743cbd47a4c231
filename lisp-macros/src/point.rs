//! A stretch of text, without the file that holds it.

use lisp_runtime::error::Location;
use lisp_runtime::syntax::Position;

/// A line and a column counted from one, and a length, all in characters.
#[derive(Clone, Copy)]
pub struct Point {
    pub line: u32,
    pub column: u32,
    pub length: u32,
}

impl Point {
    pub fn new(line: usize, column: usize, length: usize) -> Point {
        let narrow = |count| u32::try_from(count).unwrap_or(u32::MAX);
        Point { line: narrow(line), column: narrow(column), length: narrow(length) }
    }

    pub fn of(position: &Position) -> Point {
        Point { line: position.line, column: position.column, length: position.length }
    }

    pub fn of_location(location: &Location) -> Point {
        Point { line: location.line(), column: location.column(), length: location.length() }
    }
}
