//! What syntax holds of an interpreter, without knowing what that is.

use std::any::Any;

/// An object of a running program that `eval` or a macro transformer has put into code.
pub trait Embedded: Any {
    /// Equal for two references to the same uninterned symbol.
    fn identity(&self) -> u64;
}
