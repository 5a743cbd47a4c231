//! The error that Rust callers see. It holds no heap words, so it can cross threads.

mod facts;
#[cfg(feature = "serde")]
mod serde;

pub use facts::{Complaint, Diagnosis, Problem, unbound_variable};

use crate::rust_stack::TooDeep;
use crate::unwinding::Shielded;
use lisp_syntax::{Position, ReadError, ReadProblem, Report, Syntax};
use std::fmt;
use std::sync::Arc;

/// The result of anything that runs Lisp or converts its values.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A script chooses the names and strings that go into a message, so their length is bounded.
const MAX_MESSAGE_BYTES: usize = 8 << 10;
const MAX_NAME_BYTES: usize = 200;

fn shortened(text: &str, bytes: usize) -> Option<String> {
    (text.len() > bytes).then(|| format!("{}...", &text[..text.floor_char_boundary(bytes)]))
}

fn short_message(message: String) -> String {
    shortened(&message, MAX_MESSAGE_BYTES).unwrap_or(message)
}

/// `name`, cut to a length that fits in a message.
pub fn short_name(name: &str) -> String {
    shortened(name, MAX_NAME_BYTES).unwrap_or_else(|| name.into())
}

/// What went wrong.
///
/// ```
/// # use inline_lisp::*;
/// # let lisp = Lisp::new();
/// assert_eq!(lisp.run("(car 5)").unwrap_err().kind(), ErrorKind::Type);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not a sequence of data.
    Read,
    /// A form is malformed, or a macro use matches no rule.
    Syntax,
    /// A variable has no value.
    Unbound,
    /// An argument has the wrong type or is out of range, or a call's operator is no procedure.
    Type,
    /// A procedure was given the wrong number of arguments.
    Arity,
    /// The program called `raise` or `error`, or a Rust function returned an error.
    Raised,
    /// A value does not fit the Rust type asked for, or belongs to another interpreter.
    Conversion,
    /// A file or a port failed.
    Io,
    /// The evaluation used up its fuel.
    OutOfFuel,
    /// The memory limit, or the system, refused an allocation.
    OutOfMemory,
    /// The evaluation ran past its time limit.
    Timeout,
    /// The evaluation was stopped through an interrupt handle.
    Interrupted,
    /// Recursion or nesting went too deep.
    StackOverflow,
    /// The program called `exit`; see [`Error::exit_code`].
    Exit,
    /// A continuation is leaving through a Rust function, which should return this error; or
    /// one tried to go back into a Rust function that has returned.
    Continuation,
}

/// A place in a Lisp or Rust source file.
///
/// ```
/// # use inline_lisp::*;
/// # let lisp = Lisp::new();
/// let error = lisp.run("(list 1\n  (car 5))").unwrap_err();
/// let place = error.location().unwrap();
/// assert_eq!((place.file(), place.line(), place.column()), ("<string>", 2, 3));
/// assert_eq!((place.length(), place.source_line()), (7, Some("  (car 5))")));
/// ```
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Location {
    file: Arc<str>,
    line: u32,
    column: u32,
    length: u32,
    source_line: Option<Box<str>>,
}

impl Location {
    pub(crate) fn of(position: &Position) -> Location {
        Location {
            file: position.source.name(),
            line: position.line,
            column: position.column,
            length: position.length,
            source_line: None,
        }
    }

    fn with_source_line(position: &Position) -> Location {
        let source_line = position.source.line(position.line).map(Box::from);
        Location { source_line, ..Location::of(position) }
    }

    /// The path of the file, or a name such as `<string>`.
    #[must_use]
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line, counted from one.
    #[must_use]
    pub fn line(&self) -> u32 {
        self.line
    }

    /// The column in characters, counted from one.
    #[must_use]
    pub fn column(&self) -> u32 {
        self.column
    }

    /// How many characters the form spans; it may run on past the end of the line.
    #[must_use]
    pub fn length(&self) -> u32 {
        self.length
    }

    /// The text of the line, for the place of an error in source that was read from text.
    #[must_use]
    pub fn source_line(&self) -> Option<&str> {
        self.source_line.as_deref()
    }
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}:{}", self.file, self.line, self.column)
    }
}

/// One unfinished call in a backtrace.
///
/// ```
/// # use inline_lisp::*;
/// # let lisp = Lisp::new();
/// let error = lisp.run("(define (head xs) (list (car xs))) (head 5)").unwrap_err();
/// let frame = &error.backtrace()[0];
/// assert_eq!(frame.procedure(), Some("head"));
/// assert_eq!(frame.location().unwrap().column(), 25);
/// ```
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Frame {
    pub(crate) procedure: Option<Box<str>>,
    pub(crate) location: Option<Location>,
    pub(crate) repeats: usize,
    /// Whether the backtrace leaves out the calls that led to this one.
    pub(crate) is_cut: bool,
}

/// A frame for a language that keeps its own backtraces.
pub fn backtrace_frame(
    procedure: Option<Box<str>>,
    at: Option<&Position>,
    repeats: usize,
) -> Frame {
    Frame { procedure, location: at.map(Location::of), repeats, is_cut: false }
}

impl Frame {
    /// The name of the procedure; `None` for a top-level form.
    #[must_use]
    pub fn procedure(&self) -> Option<&str> {
        self.procedure.as_deref()
    }

    /// The form that the procedure was evaluating; `None` in a built-in.
    #[must_use]
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }
}

impl fmt::Display for Frame {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.procedure {
            Some(name) => write!(formatter, "in `{name}`")?,
            None => write!(formatter, "at top level")?,
        }
        if let Some(location) = &self.location {
            write!(formatter, ", {location}")?;
        }
        if self.repeats > 1 {
            write!(formatter, " ({} times)", self.repeats)?;
        }
        if self.is_cut {
            formatter.write_str(" (earlier calls are not shown)")?;
        }
        Ok(())
    }
}

/// A failure to read, compile, run or convert Lisp.
///
/// `Display` gives the cause, its place and the backtrace.
///
/// A Rust error that caused it is its `source()`.
/// `Lisp::raised_object` gives what Lisp code raised. The wording of
/// messages may change between releases; the kind does not.
///
/// ```
/// # use inline_lisp::*;
/// # let lisp = Lisp::new();
/// let error = lisp.run("(lenght '(1 2))").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Unbound);
/// assert_eq!(error.message(), "unbound variable `lenght`");
/// assert_eq!(error.help(), Some("did you mean `length`?"));
/// assert!(error.to_string().contains("--> <string>:1:"));
/// ```
#[derive(Clone)]
pub struct Error(pub(crate) Box<Details>);

/// The contents of an [`Error`].
#[derive(Clone)]
#[allow(missing_docs)]
pub struct Details {
    pub kind: ErrorKind,
    pub message: String,
    /// The way out, if we know one.
    pub help: Option<String>,
    pub location: Option<Location>,
    pub backtrace: Vec<Frame>,
    pub source: Option<Arc<Shielded<Box<dyn std::error::Error + Send + Sync>>>>,
    pub exit_code: Option<i32>,
    pub diagnosis: Option<Diagnosis>,
    /// Present if the message is that of a procedure which refuses a call.
    pub complaint: Option<Complaint>,
    /// Whether the message leaves out some of the way to a value that failed to convert.
    pub is_path_cut: bool,
    /// Names the raised object or the continuation that the interpreter keeps for this error.
    pub ticket: Option<Arc<()>>,
}

impl Error {
    /// An error for a Rust function or conversion to return. The message is cut after 8 KiB.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// lisp.define_fn("refuse", || Err::<(), _>(Error::new(ErrorKind::Type, "not today")))?;
    /// assert_eq!(lisp.run("(refuse)").unwrap_err().kind(), ErrorKind::Type);
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error(Box::new(Details {
            kind,
            message: short_message(message.into()),
            help: None,
            location: None,
            backtrace: Vec::new(),
            source: None,
            exit_code: None,
            diagnosis: None,
            complaint: None,
            is_path_cut: false,
            ticket: None,
        }))
    }

    /// Wraps any Rust error, which becomes the `source()`. An `Error` stays as it is.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// use std::error::Error as _;
    ///
    /// let error = "x".parse::<i32>().map_err(Error::other).unwrap_err();
    /// assert!(error.source().unwrap().is::<std::num::ParseIntError>());
    /// ```
    #[must_use]
    pub fn other(error: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Error {
        match error.into().downcast::<Error>() {
            Ok(error) => *error,
            Err(error) => Error::new(ErrorKind::Raised, error.to_string()).caused_by(error),
        }
    }

    /// What went wrong, as a category.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause alone, with no place or backtrace.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// A suggestion for mending the error.
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The form that failed.
    #[must_use]
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    /// The unfinished Lisp calls, innermost first. Tail calls leave no frame. A long backtrace is
    /// cut, and the `Display` of the frame before the cut says so.
    #[must_use]
    pub fn backtrace(&self) -> &[Frame] {
        &self.0.backtrace
    }

    /// The status that the program gave to `exit`.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(lisp.run("(exit 3)").unwrap_err().exit_code(), Some(3));
    /// ```
    #[must_use]
    pub fn exit_code(&self) -> Option<i32> {
        self.0.exit_code
    }
}

/// What our own crates may do to an [`Error`]. As a trait, it adds no method for users.
#[allow(missing_docs)]
pub trait ErrorDetails: Sized {
    fn details(&self) -> &Details;

    fn details_mut(&mut self) -> &mut Details;

    fn caused_by(mut self, source: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        self.details_mut().source = Some(Arc::new(Shielded::new(source.into())));
        self
    }

    /// Sets the place, unless the error has one.
    fn at(mut self, position: &Position) -> Self {
        if self.details().location.is_none() && position.line != 0 {
            self.details_mut().location = Some(Location::with_source_line(position));
        }
        self
    }

    fn with_help(mut self, help: impl Into<String>) -> Self {
        self.details_mut().help = Some(short_message(help.into()));
        self
    }

    fn diagnosed(mut self, diagnosis: Diagnosis) -> Self {
        self.details_mut().diagnosis = Some(diagnosis);
        self
    }

    /// Puts the name of the procedure that complains before the message.
    fn blamed_on(mut self, who: &str) -> Self {
        let Details { message, complaint, .. } = self.details_mut();
        let named = [who, ": ", message].concat();
        let unnamed = std::mem::replace(message, named);
        let problem = match complaint.take() {
            Some(Complaint { who: None, problem }) => problem,
            _ => Problem::Other(unnamed),
        };
        *complaint = Some(Complaint { who: Some(who.into()), problem });
        self
    }

    /// Says that calls are missing after the last frame so far.
    fn mark_backtrace_cut(&mut self) {
        if let Some(last) = self.details_mut().backtrace.last_mut() {
            last.is_cut = true;
        }
    }
}

impl ErrorDetails for Error {
    #[inline]
    fn details(&self) -> &Details {
        &self.0
    }

    #[inline]
    fn details_mut(&mut self) -> &mut Details {
        &mut self.0
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.message())?;
        if let Some(location) = self.location() {
            write!(formatter, "\n  --> {location}")?;
        }
        if let Some(help) = self.help() {
            write!(formatter, "\n   = help: {help}")?;
        }
        if self.backtrace().iter().any(|frame| frame.procedure.is_some()) {
            self.backtrace().iter().try_for_each(|frame| write!(formatter, "\n   = {frame}"))?;
        }
        Ok(())
    }
}

// `main` and `unwrap` print errors with `Debug`, so it reads like `Display`.
impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}: {self}", self.kind())
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_deref().map(|source| &***source as _)
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Error {
        Error::new(ErrorKind::Io, error.to_string()).caused_by(error)
    }
}

impl From<ReadError> for Error {
    fn from(unread: ReadError) -> Error {
        let Report { problem, message, help, position } = *unread.0;
        let mut error = match problem {
            ReadProblem::Io(cause) => Error::new(ErrorKind::Io, message).caused_by(cause),
            ReadProblem::Malformed | ReadProblem::Unfinished => {
                Error::new(ErrorKind::Read, message)
            }
        };
        error.0.help = help.map(short_message);
        error.0.location = position.as_ref().map(Location::with_source_line);
        error
    }
}

/// Source that an error can point at.
pub trait Blame {
    /// A syntax error here.
    fn error(&self, message: impl Into<String>) -> Error;
}

impl Blame for Syntax {
    fn error(&self, message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Syntax, message).at(self.position())
    }
}

impl From<TooDeep> for Error {
    fn from(_: TooDeep) -> Error {
        Error::new(ErrorKind::StackOverflow, "stack overflow: nested too deeply")
    }
}
