//! Real Lisp, written inline in Rust.
