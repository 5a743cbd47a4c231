//! The derives and the attribute that let Rust types cross into Lisp.
//!
//! They generate as little as they can: a description of the type, and calls to the runtime.

mod derive;
mod methods;
mod naming;

pub(crate) use derive::{from_lisp, into_lisp};
pub(crate) use methods::lisp_methods;
