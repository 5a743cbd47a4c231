//! Any serde type as a Lisp value, and back.

mod entries;
mod null;
mod read;
mod records;
mod write;

use crate::{FromLisp, IntoLisp, Lisp, Value};
use lisp_runtime::error::Result;
use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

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
/// | `None` | `#f` in a field of a record; elsewhere the symbol `null`, to differ from `Some(false)` |
///
/// Names are as serde gives them, so `#[serde(rename_all = "kebab-case")]` makes them Lisp-like.
/// Of two entries with one key, the first wins.
///
/// A variant named `null` is that symbol too. Where it would be taken for `None`, it is a symbol
/// that is written the same but is not `eq?` to it.
///
/// ```
/// # use inline_lisp::*;
/// # let lisp = Lisp::new();
/// use std::time::Duration;
///
/// lisp.define("pause", Serde(Duration::from_secs(4)))?;
/// let Serde::<Duration>(doubled) =
///     lisp.eval("`((secs . ,(* 2 (record-ref pause 'secs))) (nanos . 0))")?;
/// assert_eq!(doubled, Duration::from_secs(8));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Default)]
pub struct Serde<T>(pub T);

impl<T: Serialize> IntoLisp for Serde<T> {
    fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
        write::write(lisp, &self.0)
    }
}

impl<T: DeserializeOwned> FromLisp for Serde<T> {
    fn from_lisp(value: &Value) -> Result<Serde<T>> {
        read::read(value).map(Serde)
    }
}
