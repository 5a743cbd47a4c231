//! What a Rust program touches: interpreters, handles to their values, conversions, and Rust
//! functions and objects as Lisp sees them.
//!
//! Conversions, callbacks and destructors are the user's code, and may run Lisp and so collect.
//! Invariant: no raw word is held across a call to any of them.

/// Calls `$implement` with a type name and a variable name for each item of each tuple size.
macro_rules! for_each_tuple {
    ($implement:ident) => {
        $implement!(A a);
        $implement!(A a B b);
        $implement!(A a B b C c);
        $implement!(A a B b C c D d);
        $implement!(A a B b C c D d E e);
        $implement!(A a B b C c D d E e F f);
        $implement!(A a B b C c D d E e F f G g);
        $implement!(A a B b C c D d E e F f G g H h);
        $implement!(A a B b C c D d E e F f G g H h I i);
        $implement!(A a B b C c D d E e F f G g H h I i J j);
        $implement!(A a B b C c D d E e F f G g H h I i J j K k);
        $implement!(A a B b C c D d E e F f G g H h I i J j K k L l);
    };
}

#[cfg(feature = "async")]
mod asynchronous;
mod builder;
#[allow(unsafe_code)]
mod callable;
mod convert;
mod datum;
mod function;
mod lisp;
mod load;
mod object;
mod parameter;
mod procedure;
mod program;
mod record;
mod reentrant;
mod reference;
#[allow(unsafe_code)]
mod scoped;
#[cfg(feature = "serde")]
mod serde;
mod shared;
mod snippet;
mod source;
pub mod tooling;
mod value;

pub use builder::{Builder, InterruptHandle};
pub use convert::{FromLisp, IntoLisp};
pub use datum::ValueKind;
pub use function::Function;
pub use lisp::Lisp;
pub use object::HostObject;
pub use parameter::Rest;
pub use procedure::{IntoArguments, Procedure};
pub use record::LispType;
pub use reentrant::Reentrant;
#[cfg(feature = "serde")]
pub use serde::Serde;
pub use shared::SharedLisp;
pub use snippet::Snippet;
pub use source::Source;
pub use value::Value;

/// What the macros expand into.
pub mod generated {
    pub use super::object::{
        Functions, cannot_copy, define_object, give, lend_mutable, lend_shared,
    };
    pub use super::record::{Shape, nested, spells};
    pub use super::reentrant::{Entered, Literal};
    pub use super::scoped::Scope;
    pub use super::snippet::{Hole, IntoHole, Kept, Lent, hole, scoped_hole, snippet, splice};
}
