//! The primitives that the `cl` library is built on.

mod control;
mod lists;
mod numbers;
pub(super) mod overrides;
mod text;

use lisp_runtime::library::Primitive;

pub(super) const GROUPS: &[&[Primitive]] =
    &[control::PRIMITIVES, lists::PRIMITIVES, numbers::PRIMITIVES, text::PRIMITIVES];
