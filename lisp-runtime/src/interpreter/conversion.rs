//! How far a conversion of this interpreter's values to Rust has got; see the root crate's
//! `convert/bounds.rs`.

use crate::heap::Root;
use std::cell::{Cell, RefCell};

#[derive(Default)]
pub struct Conversion {
    pub max_depth: usize,
    /// How many levels enclose what is being converted, and how many of those are no structures.
    pub depth: Cell<usize>,
    pub groups: Cell<usize>,
    /// The address of the innermost level's handle.
    pub handle: Cell<usize>,
    /// How many structures have their parts converted now.
    pub opened: Cell<usize>,
    /// Those of them whose depths are powers of two.
    pub landmarks: RefCell<Vec<Root>>,
    /// What the outermost level has copied, a shared object each time anew.
    pub lisp_bytes: Cell<usize>,
    pub rust_bytes: Cell<usize>,
    pub steps_since_look: Cell<usize>,
    /// Whether it has started the meter for itself, outside any evaluation.
    pub is_metered: Cell<bool>,
}
