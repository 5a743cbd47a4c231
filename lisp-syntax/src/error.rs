//! Why some source could not be read. The runtime makes its `Error` from one of these.

use crate::position::Position;
use std::{fmt, io};

pub(crate) type Result<T> = std::result::Result<T, ReadError>;

/// Boxed, so that the reader's results stay small.
pub struct ReadError(pub Box<Report>);

pub struct Report {
    pub problem: ReadProblem,
    pub message: String,
    /// The way out, if we know one.
    pub help: Option<String>,
    pub position: Option<Position>,
}

#[derive(Debug)]
pub enum ReadProblem {
    /// No further text could mend it.
    Malformed,
    /// The text ends inside a datum, so a REPL should ask for another line.
    Unfinished,
    Io(io::Error),
}

impl ReadError {
    #[cold]
    pub fn new(problem: ReadProblem, message: String) -> ReadError {
        ReadError(Box::new(Report { problem, message, help: None, position: None }))
    }

    pub fn malformed(message: impl Into<String>) -> ReadError {
        ReadError::new(ReadProblem::Malformed, message.into())
    }

    pub fn unfinished(message: impl Into<String>) -> ReadError {
        ReadError::new(ReadProblem::Unfinished, message.into())
    }

    /// Sets the place, unless it has one.
    pub fn at(mut self, position: &Position) -> ReadError {
        if self.0.position.is_none() && position.line != 0 {
            self.0.position = Some(position.clone());
        }
        self
    }

    pub fn with_help(mut self, help: impl Into<String>) -> ReadError {
        self.0.help = Some(help.into());
        self
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }

    pub fn is_unfinished(&self) -> bool {
        matches!(self.0.problem, ReadProblem::Unfinished)
    }
}

impl fmt::Debug for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}: {self}", self.0.problem)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.message())
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> ReadError {
        let message = error.to_string();
        ReadError::new(ReadProblem::Io(error), message)
    }
}
