//! Where stacks cannot be switched, nesting gets a fixed part of the thread's own.

use super::{Strand, TooDeep, here};
use std::cell::Cell;

const BORROWED_BYTES: usize = 128 << 10;

thread_local! {
    /// The address below which there is no more room; zero outside any call.
    static FLOOR: Cell<usize> = const { Cell::new(0) };
}

struct Release;

impl Drop for Release {
    fn drop(&mut self) {
        FLOOR.set(0);
    }
}

pub fn with_room<T>(work: impl FnOnce() -> T) -> Result<T, TooDeep> {
    if FLOOR.get() != 0 {
        return if here() < FLOOR.get() { Err(TooDeep) } else { Ok(work()) };
    }
    FLOOR.set(here().saturating_sub(BORROWED_BYTES).max(1));
    let _release = Release;
    Ok(work())
}

pub use with_room as with_room_for_data;

pub fn with_room_on_strand<T>(work: impl FnOnce(Strand) -> T) -> Result<T, TooDeep> {
    with_room(|| work(Strand::THREAD))
}

#[cfg(feature = "jit")]
pub(crate) fn with_ample_room<T>(_work: impl FnOnce() -> T) -> Result<T, TooDeep> {
    Err(TooDeep)
}

pub(super) fn is_nearly_exhausted() -> bool {
    here() < FLOOR.get().saturating_sub(BORROWED_BYTES / 4)
}

pub fn strand() -> Option<Strand> {
    Some(Strand::THREAD)
}
