//! The reader, expander, compiler, VM and heap behind `inline-lisp`.
//!
//! **Not for direct use.** Depend on `inline-lisp`, which re-exports all that is stable. Anything
//! else here may change in any release. `docs/architecture.md` is the map.

mod analyse;
#[allow(unsafe_code)]
mod bytecode;
mod check;
mod compile;
mod compile_time;
mod context;
#[cfg(feature = "dialects")]
#[deny(missing_docs)]
mod dialects;
#[deny(missing_docs)]
mod error;
mod expand;
mod fault;
#[allow(unsafe_code)]
mod heap;
#[deny(missing_docs)]
mod host;
mod interpreter;
mod ir;
mod library;
mod native_stack;
mod number;
mod print;
#[deny(missing_docs)]
mod profile;
mod read;
mod static_table;
mod syntax;
mod unicode;
mod unwinding;
#[allow(unsafe_code)]
mod value;
#[allow(unsafe_code)]
mod vm;

#[cfg(feature = "dialects")]
pub use dialects::{Dialect, Operands};
pub use error::{Error, ErrorKind, Frame, Location, Result};
#[cfg(feature = "serde")]
pub use host::Serde;
pub use host::{
    Builder, FromLisp, Function, HostObject, InterruptHandle, IntoArguments, IntoLisp, Lisp,
    LispType, Procedure, Reentrant, Rest, SharedLisp, Snippet, Source, Value, ValueKind,
};
pub use profile::Profile;

/// For our own crates, and the code that the macros generate. Nothing here is stable.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "dialects")]
    pub use crate::dialects::tooling::*;
    pub use crate::host::generated::*;
    pub use crate::host::tooling::*;
    pub use crate::syntax::site::{Node, Site};

    pub mod compile_time {
        pub use crate::compile_time::*;
    }
}
