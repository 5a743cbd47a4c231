//! Keeps a conversion from Lisp finite.
//!
//! Rust data is a tree, and Lisp data need not be. A recursive Rust type would follow a cycle for
//! ever, and a few shared objects can stand for more copies than any memory holds.

use crate::error::{Error, ErrorKind, Result};
use crate::host::Value;
use crate::native_stack::with_room;
use std::cell::{Cell, RefCell};

thread_local! {
    /// How many structures enclose the one being converted.
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    /// The heap bytes that the outermost of them has copied, a shared object each time anew.
    static COPIED: Cell<usize> = const { Cell::new(0) };
    /// The enclosing structures whose depths are powers of two.
    static LANDMARKS: RefCell<Vec<Value>> = const { RefCell::new(Vec::new()) };
}

/// A finite type may well look twice at one object of a cycle, but not this far down.
const FIRST_LANDMARK: usize = 64;

/// Copying less than this needs no look at the heap.
const SMALL_COPY: usize = 1 << 20;
/// With no memory limit, how much larger than the whole heap a copy may be.
const MAX_EXPANSION: usize = 1 << 30;

/// Counts `bytes` of `value` that are about to be copied. Data with no sharing always passes.
pub(in crate::host) fn note_copy(value: &Value, bytes: usize) -> Result<()> {
    let copied = if DEPTH.get() == 0 { 0 } else { COPIED.get().saturating_add(bytes) };
    COPIED.set(copied);
    if copied <= SMALL_COPY {
        return Ok(());
    }
    let lisp = value.lisp()?;
    let (used, limit) = (lisp.heap().bytes(), lisp.heap().limit());
    if copied <= used.saturating_add(MAX_EXPANSION).min(limit).max(used) {
        return Ok(());
    }
    let message = "out of memory: the value shares so much that a Rust copy of it would not fit";
    Err(Error::new(ErrorKind::OutOfMemory, message))
}

/// Converts the `count` parts of `structure`, unless it is inside itself: Brent's method tells.
pub(in crate::host) fn descend<T>(
    structure: &Value,
    count: usize,
    convert: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let _level = Level::enter(structure)?;
    let part_bytes = if structure.word().as_bytevector().is_some() { 1 } else { size_of::<u64>() };
    note_copy(structure, count.saturating_mul(part_bytes))?;
    with_room(convert)?
}

struct Level {
    is_landmark: bool,
}

impl Level {
    fn enter(structure: &Value) -> Result<Level> {
        let depth = DEPTH.get() + 1;
        let visit = |landmarks: &RefCell<Vec<Value>>| {
            let mut landmarks = landmarks.borrow_mut();
            if landmarks.last() == Some(structure) && structure.word().is_pointer() {
                return Err(structure.mismatch("data with no cycle"));
            }
            if depth.is_power_of_two() {
                landmarks.push(structure.clone());
            }
            Ok(depth.is_power_of_two())
        };
        let is_landmark =
            depth >= FIRST_LANDMARK && LANDMARKS.try_with(visit).unwrap_or(Ok(false))?;
        if depth == 1 {
            COPIED.set(0);
        }
        DEPTH.set(depth);
        Ok(Level { is_landmark })
    }
}

impl Drop for Level {
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get() - 1);
        if self.is_landmark {
            LANDMARKS.with_borrow_mut(Vec::pop);
        }
    }
}
