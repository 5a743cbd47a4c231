//! An allocator that counts. The tests of limits use it too.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    // Tests run side by side, so each thread counts its own.
    pub static LIVE_BYTES: Cell<isize> = const { Cell::new(0) };
    pub static ALLOCATED_BYTES: Cell<usize> = const { Cell::new(0) };
    pub static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Counts `block`, which has grown from `before` bytes to `after`, unless it was refused.
fn counted(block: *mut u8, before: usize, after: usize) -> *mut u8 {
    if !block.is_null() {
        LIVE_BYTES.set(LIVE_BYTES.get() + after as isize - before as isize);
        ALLOCATED_BYTES.set(ALLOCATED_BYTES.get().wrapping_add(after.saturating_sub(before)));
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
    }
    block
}

#[allow(unsafe_code)]
// SAFETY: every request goes to the system's allocator as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        counted(unsafe { System.alloc(layout) }, 0, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        counted(unsafe { System.alloc_zeroed(layout) }, 0, layout.size())
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        counted(unsafe { System.realloc(pointer, layout, size) }, layout.size(), size)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        LIVE_BYTES.set(LIVE_BYTES.get() - layout.size() as isize);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}
