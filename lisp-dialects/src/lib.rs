//! The dialects of `inline-lisp`: `cl`, `xs` and `csx`, each a `Language` of the runtime.
//!
//! **Not for direct use.** Depend on `inline-lisp` with its feature `dialects`. Anything here may
//! change in any release.

mod cl;
mod csx;
mod evaluator;
mod library;
mod xs;

use lisp_runtime::interpreter::language::Language;
use lisp_runtime::interpreter::language::marker::Dialects;

pub const CL: &dyn Language = &cl::Cl;
pub const XS: &dyn Language = &xs::XS;
pub const CSX: &dyn Language = &csx::CSX;

pub const ALL: Dialects = Dialects(&[CL, XS, CSX]);
