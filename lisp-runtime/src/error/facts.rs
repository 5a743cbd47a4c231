//! What our own crates need to know of an error beyond its kind, so that none reads a message.

use super::{Error, ErrorDetails, ErrorKind, short_message};

/// A cause that is more exact than an [`ErrorKind`].
#[derive(Clone)]
pub enum Diagnosis {
    /// A global has no value.
    UnboundVariable {
        /// The name of the global.
        name: String,
        /// Whether the checker, which found no better explanation, advises an `extern` form.
        suggests_extern: bool,
    },
    /// A name has no function, in a language that keeps functions apart from variables.
    UndefinedFunction,
    /// The divisor is zero.
    DivisionByZero,
    /// A string does not spell the value that a procedure was to find in it.
    Unparsable,
}

/// The parts of a procedure's message, from which a dialect makes one in its own words.
#[derive(Clone)]
pub struct Complaint {
    /// The procedure that complains, once that is known.
    pub who: Option<String>,
    /// What it complains of.
    pub problem: Problem,
}

/// What is wrong with a call. The value at fault is the first irritant of the condition.
#[derive(Clone)]
pub enum Problem {
    /// The value is not of the type that this names, such as "a pair".
    WrongType(String),
    /// The value is refused for this reason, such as "cannot change a constant".
    Invalid(String),
    /// An index lies past the end.
    OutOfRange {
        /// The index.
        index: usize,
        /// Names a type, such as "a vector".
        container: &'static str,
        /// The length of the container.
        length: usize,
    },
    /// Text that is the same in every dialect.
    Other(String),
}

impl Problem {
    /// The message in a language that has `type_name` for each of Scheme's names of types, and
    /// that prints the value at fault as `value`.
    pub fn message(&self, type_name: fn(&str) -> &str, value: &str) -> String {
        short_message(match self {
            Problem::WrongType(expected) => {
                format!("expected {}, got {value}", type_name(expected))
            }
            Problem::Invalid(reason) => format!("{reason}: {value}"),
            Problem::OutOfRange { index, container, length } => {
                let container = type_name(container);
                format!("index {index} is out of range for {container} of length {length}")
            }
            Problem::Other(text) => text.clone(),
        })
    }

    /// The error in Scheme's words, where the value at fault prints as `value`.
    #[cold]
    pub fn into_error(mut self, kind: ErrorKind, value: &str) -> Error {
        let mut error = Error::new(kind, self.message(|name| name, value));
        if let Problem::WrongType(text) | Problem::Invalid(text) | Problem::Other(text) = &mut self
        {
            *text = short_message(std::mem::take(text));
        }
        error.0.complaint = Some(Complaint { who: None, problem: self });
        error
    }
}

/// The error for a global that has no value.
#[cold]
pub fn unbound_variable(name: impl Into<String>, suggests_extern: bool) -> Error {
    let name = short_message(name.into());
    Error::new(ErrorKind::Unbound, ["unbound variable `", &name, "`"].concat())
        .diagnosed(Diagnosis::UnboundVariable { name, suggests_extern })
}
