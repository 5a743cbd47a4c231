//! The standard library: primitives written in Rust, and procedures and macros written in Scheme.
//!
//! Nothing here runs at start-up. A name is looked up, and its definition made, on first use.
//! Names that start with `%` are visible only to the library's own Scheme code.

#[macro_use]
mod primitive;

mod buffers;
mod bytevectors;
mod numbers;
pub(crate) mod ports;
mod records;
pub(crate) mod system;
mod text;

pub(crate) use primitive::{Argument, Callable, IntoWord, List, Mutable, Primitive, Rest};

/// Every module of primitives, under the heading that the reference gives it.
pub(crate) const PRIMITIVE_GROUPS: &[(&str, &[Primitive])] = &[
    ("Characters", text::characters::PRIMITIVES),
    ("Strings", text::strings::PRIMITIVES),
    ("Strings", text::searching::PRIMITIVES),
    ("Symbols", text::symbols::PRIMITIVES),
    ("Bytevectors", bytevectors::PRIMITIVES),
    ("Ports", ports::PRIMITIVES),
    ("Files", ports::files::PRIMITIVES),
    ("Input", ports::reading::PRIMITIVES),
    ("Input", ports::datum::PRIMITIVES),
    ("Output", ports::writing::PRIMITIVES),
    ("Output", ports::format::PRIMITIVES),
    ("System", system::PRIMITIVES),
    ("Records", records::PRIMITIVES),
    ("Arithmetic", numbers::arithmetic::PRIMITIVES),
    ("Kinds of number", numbers::predicates::PRIMITIVES),
    ("Integer division and rounding", numbers::integers::PRIMITIVES),
    ("Powers and trigonometry", numbers::transcendental::PRIMITIVES),
    ("Number conversion", numbers::conversion::PRIMITIVES),
    ("Bitwise operations", numbers::bitwise::PRIMITIVES),
    ("Bitwise operations", numbers::bit_fields::PRIMITIVES),
    ("Random numbers", numbers::random::PRIMITIVES),
];

/// Every file of Scheme definitions, under the heading that the reference gives it.
///
/// A definition starts at the first column with `(define`, `(define-syntax` or `(defmacro`, and
/// defines one name. The `;;` lines right above it are its documentation.
pub(crate) const SCHEME_FILES: &[(&str, &str)] = &[
    ("Strings", include_str!("scheme/strings.scm")),
    ("Ports", include_str!("scheme/ports.scm")),
    ("Bitwise operations", include_str!("scheme/bitwise.scm")),
    ("Random numbers", include_str!("scheme/random.scm")),
];
