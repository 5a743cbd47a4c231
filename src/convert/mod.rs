//! Conversions between Rust and Lisp values.
//!
//! They work on rooted handles, because a user's implementation may run Lisp. A failure starts
//! as "expected this, got that", and each enclosing structure adds where in it that was.

mod bounds;
mod maps;
mod scalars;
mod sequences;
mod wrappers;

#[cfg(feature = "serde")]
pub(crate) use bounds::map_bytes;
pub(crate) use bounds::{Extent, descend, keep_time, look_into, note_copy, note_size, together};
pub(crate) use maps::{entries, table};
pub(crate) use sequences::{Items, lend_all};

use crate::lisp::Lisp;
use crate::scoped::Scope;
use crate::value::Value;
use lisp_runtime::error::{Details, Error, ErrorDetails, ErrorKind, Result};
use lisp_runtime::value::Word;
use std::fmt::{Display, Write};

/// A Rust type that can become a Lisp value.
///
/// | Rust | Lisp |
/// | --- | --- |
/// | integers, floats, `bool`, `char`, strings | the same |
/// | `()` | the unspecified value |
/// | `Option` | the value, or `#f` |
/// | `Vec`, slices, arrays, tuples, `VecDeque`, sets | a list |
/// | `HashMap`, `BTreeMap` | a hash table |
/// | references, `Box`, `Rc`, `Arc`, `Cow` | what they point to |
/// | `Value`, `Procedure` | the object itself |
/// | `Snippet` | its value |
///
/// Derive it, or implement [`to_lisp`](IntoLisp::to_lisp):
///
/// ```
/// # use inline_lisp::*;
/// struct Grey(u8);
///
/// impl IntoLisp for Grey {
///     fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
///         lisp.vector([self.0; 3])
///     }
/// }
///
/// assert_eq!(Lisp::new().value(Grey(9))?.to_string(), "#(9 9 9)");
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot become a Lisp value",
    note = "for a type of your own, add `#[derive(IntoLisp)]`",
    note = "a function goes in a hole, or to `define_fn` or `Lisp::procedure`"
)]
pub trait IntoLisp {
    /// Makes a Lisp copy of `self`.
    ///
    /// # Errors
    ///
    /// As for [`Lisp::value`]. A host object cannot be copied.
    fn to_lisp(&self, lisp: &Lisp) -> Result<Value>;

    /// Like `to_lisp`, for a value that the caller gives up.
    ///
    /// # Errors
    ///
    /// As for [`Lisp::value`].
    #[inline]
    fn into_lisp(self, lisp: &Lisp) -> Result<Value>
    where
        Self: Sized,
    {
        self.to_lisp(lisp)
    }

    #[doc(hidden)]
    fn unbox_into_lisp(self: Box<Self>, lisp: &Lisp) -> Result<Value> {
        Self::to_lisp(&self, lisp)
    }

    #[doc(hidden)]
    #[inline]
    fn to_immediate(&self) -> Option<Immediate> {
        None
    }

    /// Converts a hole or an argument. A reference to a host object becomes a loan, also inside
    /// a container.
    #[doc(hidden)]
    #[inline]
    fn lend<'a>(self, lisp: &Lisp, _: &Scope<'a>) -> Result<Value>
    where
        Self: Sized + 'a,
    {
        self.into_lisp(lisp)
    }

    #[doc(hidden)]
    #[inline]
    fn lend_shared<'a>(&'a self, lisp: &Lisp, _: &Scope<'a>) -> Result<Value> {
        self.to_lisp(lisp)
    }

    #[doc(hidden)]
    #[inline]
    fn lend_mutable<'a>(&'a mut self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value> {
        Self::lend_shared(self, lisp, scope)
    }
}

/// A Rust type that a Lisp value can become.
///
/// The types are those of [`IntoLisp`]. A vector or a bytevector converts as a list does, and an
/// association list as a hash table does. Integers are checked for range, a float takes any real
/// number, `bool` takes only `#t` and `#f`, and `()` takes anything.
///
/// Derive it, or implement [`from_lisp`](FromLisp::from_lisp):
///
/// ```
/// # use inline_lisp::*;
/// # let lisp = Lisp::new();
/// struct Even(u32);
///
/// impl FromLisp for Even {
///     fn from_lisp(value: &Value) -> Result<Even> {
///         let even = value.get().ok().filter(|n| n % 2 == 0);
///         even.map(Even).ok_or_else(|| value.mismatch("an even number"))
///     }
/// }
///
/// let error = lisp.eval::<Vec<Even>>("'(2 3)").err().unwrap();
/// assert_eq!(error.message(), "expected an even number, got 3, at index 1");
/// ```
#[diagnostic::on_unimplemented(
    message = "a Lisp value cannot become a `{Self}`",
    note = "for a type of your own, add `#[derive(FromLisp)]`; for text, ask for a `String`"
)]
pub trait FromLisp: Sized {
    /// Converts `value`.
    ///
    /// # Errors
    ///
    /// If it does not fit. [`Value::mismatch`] makes the usual error.
    fn from_lisp(value: &Value) -> Result<Self>;

    /// Whether the conversion never looks at a part of the value.
    #[doc(hidden)]
    const IS_FLAT: bool = false;

    /// What stands for an argument or a field that was left out, if it may be.
    #[doc(hidden)]
    #[inline]
    fn absent() -> Option<Self> {
        None
    }
}

/// A value that needs no heap, and so is the same in every interpreter.
pub struct Immediate(pub(crate) Word);

pub(crate) trait Inside {
    /// Adds one step of the way out from a value that failed to convert.
    fn inside(self, place: impl Display) -> Error;
}

impl Inside for Error {
    #[cold]
    fn inside(mut self, place: impl Display) -> Error {
        const LONG_ENOUGH: usize = 400;
        if self.kind() == ErrorKind::Conversion && self.location().is_none() {
            let Details { message, is_path_cut, .. } = self.details_mut();
            if message.len() < LONG_ENOUGH {
                // Writing to a string cannot fail.
                let _ = write!(message, ", {place}");
            } else if !std::mem::replace(is_path_cut, true) {
                message.push_str(", ...");
            }
        }
        self
    }
}
