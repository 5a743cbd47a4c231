//! Any serde type as a Lisp value, and back.

mod read;
mod write;

use super::{FromLisp, IntoLisp, Lisp, Value};
use crate::error::{Error, ErrorKind, Result};
use serde_core::de::DeserializeOwned;
use serde_core::{Serialize, de, ser};
use std::fmt::Display;

/// What `None` becomes. `#f` would not do: serde asks some formats what a value is, without
/// saying what it wants, and `None` must then differ from `false`.
const NULL: &str = "null";

/// Stands between the names of an enum and of its variant, in the name of a record.
const SEPARATOR: &str = "::";

/// Carries any serde type into Lisp or out of it.
///
/// | serde | Lisp |
/// | --- | --- |
/// | a struct | a record; a hash table or an association list converts too |
/// | a variant with fields | a record named `Enum::Variant`; a tuple's fields are `0`, `1`… |
/// | a variant without | a symbol |
/// | a sequence or a tuple | a list |
/// | a map | a hash table |
/// | bytes | a bytevector |
/// | `None` | the symbol `null` |
///
/// Names are as serde gives them, so `#[serde(rename_all = "kebab-case")]` makes them Lisp-like.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Serde<T>(pub T);

impl<T: Serialize> IntoLisp for Serde<T> {
    fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
        write::Writer(lisp).write(&self.0)
    }
}

impl<T: DeserializeOwned> FromLisp for Serde<T> {
    fn from_lisp(value: &Value) -> Result<Serde<T>> {
        T::deserialize(read::Reader(value)).map(Serde)
    }
}

impl ser::Error for Error {
    fn custom<T: Display>(message: T) -> Error {
        Error::new(ErrorKind::Conversion, message.to_string())
    }
}

impl de::Error for Error {
    fn custom<T: Display>(message: T) -> Error {
        Error::new(ErrorKind::Conversion, message.to_string())
    }

    fn invalid_type(found: de::Unexpected, expected: &dyn de::Expected) -> Error {
        de::Error::custom(format_args!("expected {expected}, got {found}"))
    }

    fn invalid_value(found: de::Unexpected, expected: &dyn de::Expected) -> Error {
        de::Error::invalid_type(found, expected)
    }
}
