//! Compiles the bytecode of `inline-lisp` to machine code, with Cranelift.
//!
//! **Not for direct use.** Turn on the feature `jit` of `inline-lisp`. Anything here may change in
//! any release.
//!
//! This is a method compiler that speculates on type feedback. It keeps nothing about a program:
//! what to compile, and what to do when a guard fails, is for `lisp_runtime::vm::native` to say.
//!
//! | module | job |
//! | --- | --- |
//! | `translate` | bytecode to Cranelift IR |
//! | `stubs` | the calling convention, and the code that all procedures share |
//! | `backend` | Cranelift IR to executable memory |

#[allow(unsafe_code)]
mod backend;
mod stubs;
mod translate;

pub use backend::start;
