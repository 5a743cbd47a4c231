//! The standard library: primitives written in Rust, and procedures and macros written in Scheme.
//!
//! Nothing here runs at start-up. A name is looked up, and its definition made, on first use.
//! Names that start with `%` are visible only to the library's own Scheme code.

#[macro_use]
pub mod primitive;

pub mod arity;
mod buffers;
mod bytevectors;
pub mod conditions;
mod control;
mod declaration;
pub mod equivalence;
pub mod hash_tables;
pub mod host_types;
pub mod index;
mod lists;
mod membership;
mod numbers;
mod pairs;
pub mod ports;
mod records;
mod signature;
pub mod system;
mod text;
mod types;
mod vectors;

pub use lists::pay_for_refusal;
pub use primitive::{Argument, Callable, IntoWord, List, Mutable, Primitive, Variadic};
pub use signature::{Clause, Parameter, Presence, Signature};
pub use types::Type;

/// Every module of primitives, under the heading that the reference gives it.
pub(crate) const PRIMITIVE_GROUPS: &[(&str, &[Primitive])] = &[
    ("Booleans and equivalence", equivalence::PRIMITIVES),
    ("Pairs and lists", pairs::PRIMITIVES),
    ("Pairs and lists", lists::basic::PRIMITIVES),
    ("Pairs and lists", lists::extended::PRIMITIVES),
    ("Pairs and lists", lists::support::PRIMITIVES),
    ("Vectors", vectors::PRIMITIVES),
    ("Hash tables", hash_tables::PRIMITIVES),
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
    ("Control", control::PRIMITIVES),
    ("Errors", conditions::PRIMITIVES),
    ("Rust types", host_types::PRIMITIVES),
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
/// defines one name. Right above it stands the declaration of its signature, if it is a public
/// procedure (see `declaration.rs`), and above that the `;;` lines of its documentation.
pub(crate) const SCHEME_FILES: &[(&str, &str)] = &[
    ("Pairs and lists", include_str!("scheme/lists.scm")),
    ("Pairs and lists", include_str!("scheme/srfi-1.scm")),
    ("Lists as sets", include_str!("scheme/list-sets.scm")),
    ("Vectors", include_str!("scheme/vectors.scm")),
    ("Hash tables", include_str!("scheme/hash-tables.scm")),
    ("Sorting", include_str!("scheme/sorting.scm")),
    ("Control", include_str!("scheme/control.scm")),
    ("Errors", include_str!("scheme/errors.scm")),
    ("Evaluation", include_str!("scheme/evaluation.scm")),
    ("Promises", include_str!("scheme/promises.scm")),
    ("Binding forms", include_str!("scheme/binding-forms.scm")),
    ("Pattern matching", include_str!("scheme/match.scm")),
    ("Rust types", include_str!("scheme/host-types.scm")),
    ("Strings", include_str!("scheme/strings.scm")),
    ("Ports", include_str!("scheme/ports.scm")),
    ("Bitwise operations", include_str!("scheme/bitwise.scm")),
    ("Random numbers", include_str!("scheme/random.scm")),
];
