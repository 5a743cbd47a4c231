//! Room for recursion on the Rust stack.
//!
//! The expander and compiler recurse over source code, and Rust may call Lisp, which calls Rust,
//! to any depth. We cannot ask a thread how much stack it has left, so we use only a little of
//! it, and go on in segments of our own, up to a cap.

use std::cell::Cell;

/// What we take from the thread's own stack, below the outermost call.
const BORROWED_BYTES: usize = 128 << 10;

/// The cap on native stack has been reached.
#[derive(Debug)]
pub(crate) struct TooDeep;

thread_local! {
    /// The address below which the stack in use has no more room for us; zero outside any call.
    static FLOOR: Cell<usize> = const { Cell::new(0) };
}

struct RestoreFloor(usize);

impl Drop for RestoreFloor {
    #[inline(always)]
    fn drop(&mut self) {
        FLOOR.set(self.0);
    }
}

/// Runs `work` on a segment of its own: Cranelift's frames are large, and it never asks for room.
#[cfg(feature = "jit")]
pub(crate) fn with_ample_room<T>(work: impl FnOnce() -> T) -> Result<T, TooDeep> {
    let _restore = RestoreFloor(FLOOR.get());
    segments::run_on_next(work)
}

/// How far down native code may take the stack. It always gets some room.
#[cfg(feature = "jit")]
#[inline(always)]
pub(crate) fn floor() -> usize {
    let marker = 0u8;
    FLOOR.get().min((&raw const marker as usize).saturating_sub(BORROWED_BYTES / 4))
}

/// Runs `work` where there is stack to spare. Every recursion whose depth the input decides
/// passes through here at each level.
#[inline(always)]
pub(crate) fn with_room<T>(work: impl FnOnce() -> T) -> Result<T, TooDeep> {
    let restore = RestoreFloor(FLOOR.get());
    let here = &raw const restore as usize;
    if restore.0 == 0 {
        FLOOR.set(here.saturating_sub(BORROWED_BYTES).max(1));
    } else if here < restore.0 {
        return segments::run_on_next(work);
    }
    Ok(work())
}

#[cfg(any(
    all(unix, any(target_arch = "x86_64", target_arch = "aarch64", target_arch = "riscv64")),
    all(windows, target_arch = "x86_64")
))]
mod segments {
    use super::{FLOOR, TooDeep};
    use corosensei::stack::{DefaultStack, Stack};
    use std::cell::Cell;

    const SEGMENT_BYTES: usize = 8 << 20;
    /// Left at the end of each segment for the host's callbacks.
    const SPARE_BYTES: usize = 2 << 20;
    const MAX_SEGMENTS: usize = 32;

    thread_local! {
        static IN_USE: Cell<usize> = const { Cell::new(0) };
        /// Kept so that a loop at a segment's edge does not map memory on every turn.
        static SPARE: Cell<Option<DefaultStack>> = const { Cell::new(None) };
    }

    struct Release;

    impl Drop for Release {
        fn drop(&mut self) {
            IN_USE.set(IN_USE.get() - 1);
        }
    }

    #[cold]
    pub(super) fn run_on_next<T>(work: impl FnOnce() -> T) -> Result<T, TooDeep> {
        if IN_USE.get() == MAX_SEGMENTS {
            return Err(TooDeep);
        }
        let mut segment = match SPARE.try_with(Cell::take) {
            Ok(Some(segment)) => segment,
            _ => DefaultStack::new(SEGMENT_BYTES).map_err(|_| TooDeep)?,
        };
        IN_USE.set(IN_USE.get() + 1);
        let _release = Release;
        FLOOR.set(segment.limit().get() + SPARE_BYTES);
        let result = corosensei::on_stack(&mut segment, work);
        // A thread that is ending has no spare any more, and needs none.
        let _ = SPARE.try_with(|spare| spare.set(Some(segment)));
        Ok(result)
    }
}

#[cfg(not(any(
    all(unix, any(target_arch = "x86_64", target_arch = "aarch64", target_arch = "riscv64")),
    all(windows, target_arch = "x86_64")
)))]
mod segments {
    pub(super) fn run_on_next<T>(_work: impl FnOnce() -> T) -> Result<T, super::TooDeep> {
        Err(super::TooDeep)
    }
}
