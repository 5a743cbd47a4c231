//! Real Lisp, written inline in Rust.

#[doc(hidden)]
pub use lisp_runtime::__private;
#[cfg(feature = "serde")]
pub use lisp_runtime::Serde;
pub use lisp_runtime::{
    Builder, Error, ErrorKind, Frame, FromLisp, Function, HostObject, InterruptHandle,
    IntoArguments, IntoLisp, Lisp, LispType, Location, Procedure, ReentrantFunction, Rest, Result,
    SharedLisp, Snippet, Source, Value, ValueKind,
};
