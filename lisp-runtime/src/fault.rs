//! How a primitive fails. The VM turns a fault into a Lisp condition, or into an [`Error`].

use crate::error::{Diagnosis, Error, ErrorDetails, ErrorKind, Problem};
use crate::heap::Exhausted;
use crate::number::{Failure, MAX_BITS};
use crate::print::brief;
use crate::value::Word;
use std::fmt::Display;

pub type Outcome<T = Word> = Result<T, Fault>;

/// Holds words, so it must reach the VM before the next collection.
pub struct Fault(pub Box<Cause>);

pub enum Cause {
    /// The VM puts the primitive's name before the message, which shows the irritants already.
    Misuse { error: Error, irritants: Vec<Word> },
    /// A misuse whose message has the name of a procedure already, or needs none.
    Blamed { error: Error, irritants: Vec<Word> },
    /// An error that is complete as it is. Limits and `exit` cannot be caught.
    Error(Error),
    /// The program raises this object.
    Raise(Word),
    /// The VM collects and calls the primitive once more, so it must have had no effect yet.
    Exhausted(Exhausted),
    /// No failure: the VM tail-calls the library procedure of this name with the same arguments.
    Delegate(&'static str),
}

impl Fault {
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>, irritants: &[Word]) -> Fault {
        Fault::misuse(Error::new(kind, message), irritants)
    }

    /// The first of the `irritants` is the value at fault.
    #[cold]
    pub fn misuse(error: Error, irritants: &[Word]) -> Fault {
        Fault(Box::new(Cause::Misuse { error, irritants: irritants.to_vec() }))
    }

    /// `expected` reads like "a pair".
    #[cold]
    pub fn wrong_type(expected: &str, found: Word) -> Fault {
        let problem = Problem::WrongType(expected.into());
        Fault::misuse(problem.into_error(ErrorKind::Type, &brief(found)), &[found])
    }

    /// `problem` reads like "cannot change a constant"; the value follows it.
    #[cold]
    pub fn invalid(problem: impl Display, value: Word) -> Fault {
        let problem = Problem::Invalid(problem.to_string());
        Fault::misuse(problem.into_error(ErrorKind::Type, &brief(value)), &[value])
    }

    /// `container` reads like "a vector".
    #[cold]
    pub fn out_of_range(index: usize, container: &'static str, length: usize) -> Fault {
        let problem = Problem::OutOfRange { index, container, length };
        Fault::misuse(problem.into_error(ErrorKind::Type, ""), &[Word::count(index)])
    }

    #[cold]
    pub fn division_by_zero() -> Fault {
        let error = Error::new(ErrorKind::Type, "division by zero");
        Fault::misuse(error.diagnosed(Diagnosis::DivisionByZero), &[])
    }

    /// A failed operation on a file or port; `subject` is its name or the port.
    #[cold]
    pub fn io(error: std::io::Error, subject: Word) -> Fault {
        let error =
            Error::new(ErrorKind::Io, format!("{}: {error}", brief(subject))).caused_by(error);
        Fault(Box::new(Cause::Misuse { error, irritants: vec![subject] }))
    }

    #[cold]
    pub fn raise(object: Word) -> Fault {
        Fault(Box::new(Cause::Raise(object)))
    }

    /// Puts `name` before the message, in place of the name of the primitive that failed.
    #[cold]
    pub fn on_behalf_of(mut self, name: &str) -> Fault {
        *self.0 = match *self.0 {
            Cause::Misuse { error, irritants } if name.starts_with('%') => {
                Cause::Blamed { error, irritants }
            }
            Cause::Misuse { error, irritants } => {
                Cause::Blamed { error: error.blamed_on(name), irritants }
            }
            other => other,
        };
        self
    }

    /// Hands a call that needs to run Lisp over to the library procedure `name`.
    #[cold]
    pub fn delegate(name: &'static str) -> Fault {
        Fault(Box::new(Cause::Delegate(name)))
    }
}

impl From<Error> for Fault {
    #[cold]
    fn from(error: Error) -> Fault {
        Fault(Box::new(Cause::Error(error)))
    }
}

impl From<Exhausted> for Fault {
    #[cold]
    fn from(exhausted: Exhausted) -> Fault {
        Fault(Box::new(Cause::Exhausted(exhausted)))
    }
}

impl From<Failure> for Fault {
    #[cold]
    fn from(failure: Failure) -> Fault {
        match failure {
            Failure::TooLarge => {
                let message = format!(
                    "the result is too large: an exact integer has at most {MAX_BITS} bits"
                );
                Fault::new(ErrorKind::OutOfMemory, message, &[])
            }
            Failure::DivisionByZero => Fault::division_by_zero(),
            Failure::Undefined(reason) => Fault::new(ErrorKind::Type, reason, &[]),
            Failure::NoRoom(bytes) => Exhausted { bytes }.into(),
            Failure::Stopped(error) => Error::other(error).into(),
        }
    }
}

impl From<Exhausted> for Error {
    #[cold]
    fn from(exhausted: Exhausted) -> Error {
        Error::new(
            ErrorKind::OutOfMemory,
            format!("out of memory: no room for {} more bytes", exhausted.bytes),
        )
    }
}
