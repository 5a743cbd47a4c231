//! inline-lisp as a C library. `include/inline_lisp.h` is generated from this crate, and
//! `docs/c.md` is the guide.
//!
//! # Safety
//!
//! Every function trusts its C caller for these things, and no others:
//!
//! 1. A pointer is null, or points to a live object of its type; text ends in a zero byte.
//! 2. What this library gave out is freed at most once, and not while a function has it.
//! 3. An interpreter and all that came from it stay on one thread.
//! 4. A callback returns: it neither unwinds nor jumps out.
//!
//! Handles cross as `Option<&T>` and `Option<Box<T>>`, which have the layout of a C pointer.
#![allow(unsafe_code)]

mod boundary;
mod call;
mod callback;
mod construct;
mod error;
mod interpreter;
mod value;
