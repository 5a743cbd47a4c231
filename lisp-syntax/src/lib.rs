//! Lisp as text and as a tree: positions, the reader, and the numbers that source can spell.
//!
//! Nothing here needs a heap or an interpreter, so a transformer may collect garbage in the middle
//! of an expansion, and a tool can read source without running anything.
//!
//! **Not for direct use.** Depend on `inline-lisp`. Anything here may change in any release.

mod embedded;
mod error;
mod name;
pub mod number;
mod position;
pub mod read;
mod sink;
pub mod site;
mod tree;
pub mod unicode;

pub use embedded::Embedded;
pub use error::{ReadError, ReadProblem, Report};
pub use name::{AliasScope, Name, NameNode, Origin};
pub use position::{Position, SourceText};
pub use sink::Sink;
pub use site::image;
pub use tree::{Form, MAX_BYTES, Syntax, SyntaxNode, live_bytes};
