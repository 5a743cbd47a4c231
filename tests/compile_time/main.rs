//! What the macros do while a crate compiles. Their errors are tested in `ui-tests`.
#![forbid(unsafe_code)]

#[cfg(feature = "dialects")]
mod budget;
mod constants;
mod modules;
mod neighbours;
mod rust_macros;
