//! What the macros do while a crate compiles. Their errors are tested in `ui-tests`.
#![forbid(unsafe_code)]

mod constants;
mod modules;
mod neighbours;
mod rust_macros;
