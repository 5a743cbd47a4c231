//! Room for recursion on the Rust stack.
//!
//! The expander and compiler recurse over source code, and Rust may call Lisp, which calls Rust,
//! to any depth. We use a part of the thread's stack, and go on in segments of our own, up to a cap.
//!
//! A host may switch stacks too, so the calls on one thread need not end in the order of a stack.
//! Those of one [`Strand`] do.

cfg_select! {
    any(
        all(unix, any(target_arch = "x86_64", target_arch = "aarch64", target_arch = "riscv64")),
        all(windows, target_arch = "x86_64")
    ) => {
        mod segments;
        #[allow(unsafe_code)]
        mod thread;
        use segments as platform;
    }
    _ => {
        mod borrowed;
        use borrowed as platform;
    }
}

#[cfg(feature = "jit")]
pub(crate) use platform::with_ample_room;
pub use platform::{strand, with_room, with_room_for_data, with_room_on_strand};
use std::num::NonZeroU64;

/// The cap on Rust stack has been reached.
#[derive(Debug)]
pub struct TooDeep;

/// One chain of calls: the thread's own, or one that came to us on a stack that the host made.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Strand(NonZeroU64);

impl Strand {
    pub const THREAD: Strand = Strand(NonZeroU64::MIN);

    pub(crate) fn number(self) -> u64 {
        self.0.get()
    }
}

#[inline(always)]
fn here() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

/// How far down native code may take the stack. [`with_room`] leaves twice as much.
#[cfg(feature = "jit")]
#[inline(always)]
pub(crate) fn floor() -> usize {
    here().saturating_sub(128 << 10)
}

/// Drops a value that may own a long chain of others. What lies well past the cap is leaked.
#[inline]
pub(crate) fn drop_with_room<T>(value: T) {
    let mut value = Some(value);
    if with_room(|| drop(value.take())).is_err() && platform::is_nearly_exhausted() {
        std::mem::forget(value);
    }
}
