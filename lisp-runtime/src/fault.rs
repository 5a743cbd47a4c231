//! How a primitive fails. The VM turns a fault into a Lisp condition, or into an [`Error`].

use crate::error::{Error, ErrorDetails, ErrorKind};
use crate::heap::Exhausted;
use crate::print::brief;
use crate::value::Word;
use std::fmt::Display;

pub type Outcome<T = Word> = Result<T, Fault>;

/// Holds words, so it must reach the VM before the next collection.
pub struct Fault(pub Box<Cause>);

pub enum Cause {
    /// The VM puts the primitive's name before the message, which shows the irritants already.
    Misuse { error: Error, irritants: Vec<Word> },
    /// The same with the name in place.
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
        Fault(Box::new(Cause::Misuse {
            error: Error::new(kind, message),
            irritants: irritants.to_vec(),
        }))
    }

    /// `expected` reads like "a pair".
    #[cold]
    pub fn wrong_type(expected: &str, found: Word) -> Fault {
        Fault::new(ErrorKind::Type, format!("expected {expected}, got {}", brief(found)), &[found])
    }

    /// `problem` reads like "cannot change a constant"; the value follows it.
    #[cold]
    pub fn invalid(problem: impl Display, value: Word) -> Fault {
        Fault::new(ErrorKind::Type, format!("{problem}: {}", brief(value)), &[value])
    }

    /// `container` reads like "a vector".
    #[cold]
    pub fn out_of_range(index: usize, container: &str, length: usize) -> Fault {
        let message = format!("index {index} is out of range for {container} of length {length}");
        Fault::new(ErrorKind::Type, message, &[Word::count(index)])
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
        if let Cause::Misuse { error, irritants } = &mut *self.0 {
            if !name.starts_with('%') {
                error.0.message.insert_str(0, &format!("{name}: "));
            }
            *self.0 = Cause::Blamed { error: error.clone(), irritants: std::mem::take(irritants) };
        }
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

impl From<Exhausted> for Error {
    #[cold]
    fn from(exhausted: Exhausted) -> Error {
        Error::new(
            ErrorKind::OutOfMemory,
            format!("out of memory: no room for {} more bytes", exhausted.bytes),
        )
    }
}
