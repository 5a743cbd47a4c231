//! The expander, compiler, VM and heap behind `inline-lisp`.
//!
//! **Not for direct use.** Depend on `inline-lisp`, which re-exports all that is stable. Anything
//! else here may change in any release. `docs/architecture.md` is the map.

// These ask for what outside callers expect of an interface, and only our own crates call this one.
#![allow(clippy::len_without_is_empty, clippy::new_without_default)]

mod analyse;
pub mod arithmetic;
#[allow(unsafe_code)]
pub mod bytecode;
pub mod compile;
pub mod context;
#[deny(missing_docs)]
pub mod error;
pub mod expand;
pub mod fault;
#[allow(unsafe_code)]
pub mod heap;
pub mod interpreter;
pub mod ir;
pub mod library;
pub mod number;
pub mod print;
#[deny(missing_docs)]
pub mod profile;
pub mod rust_stack;
mod slices;
#[cfg(test)]
mod snapshots;
mod sorted_map;
pub mod static_table;
pub mod syntax;
pub mod unwinding;
#[allow(unsafe_code)]
pub mod value;
#[allow(unsafe_code)]
pub mod vm;

pub use lisp_syntax::{read, unicode};
