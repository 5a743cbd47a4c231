//! Lets `Error` be that of the host's serializer and deserializer.

use super::{Error, ErrorKind};
use serde_core::{de, ser};
use std::fmt::Display;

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
