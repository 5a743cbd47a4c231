//! The young generation: one block of memory and a bump pointer.

use crate::value::Word;
use std::alloc::{Layout, alloc, dealloc, handle_alloc_error};
use std::cell::Cell;

/// Small, so that an interpreter that does little costs little.
const INITIAL_BYTES: usize = 16 << 10;
/// What a busy program gets at once: it stays in the processor's cache.
const CACHED_BYTES: usize = 1 << 20;
const MAX_BYTES: usize = 32 << 20;
/// Kept past `limit`, so that what is allocated while a collection is pending is young too.
const RESERVE_BYTES: usize = 2 << 10;

pub struct Nursery {
    pub next: Cell<usize>,
    /// Allocation past this address asks for a collection.
    pub limit: Cell<usize>,
    pub start: Cell<usize>,
    pub size: Cell<usize>,
    generation: Cell<u64>,
}

fn layout(bytes: usize) -> Layout {
    Layout::array::<Word>(bytes / size_of::<Word>()).unwrap_or(Layout::new::<Word>())
}

impl Nursery {
    pub(super) fn new() -> Nursery {
        // SAFETY: the size is not zero.
        let start = unsafe { alloc(layout(INITIAL_BYTES)) } as usize;
        if start == 0 {
            handle_alloc_error(layout(INITIAL_BYTES));
        }
        Nursery {
            next: Cell::new(start),
            limit: Cell::new(start + INITIAL_BYTES - RESERVE_BYTES),
            start: Cell::new(start),
            size: Cell::new(INITIAL_BYTES),
            generation: Cell::new(0),
        }
    }

    #[inline(always)]
    pub(super) fn contains(&self, address: u64) -> bool {
        address.wrapping_sub(self.start.get() as u64) < self.size.get() as u64
    }

    pub(super) fn used_bytes(&self) -> usize {
        self.next.get() - self.start.get()
    }

    pub(super) fn generation(&self) -> u64 {
        self.generation.get()
    }

    #[inline(always)]
    pub(super) fn allocate(&self, words: usize) -> Option<*mut Word> {
        self.allocate_below(words, self.limit.get())
    }

    pub(super) fn allocate_from_reserve(&self, words: usize) -> Option<*mut Word> {
        self.allocate_below(words, self.start.get() + self.size.get())
    }

    #[inline(always)]
    fn allocate_below(&self, words: usize, limit: usize) -> Option<*mut Word> {
        let start = self.next.get();
        let end = start + words * size_of::<Word>();
        if end > limit {
            return None;
        }
        self.next.set(end);
        Some(start as *mut Word)
    }

    /// Sends every allocation down the slow path.
    pub(super) fn close(&self) {
        self.limit.set(0);
    }

    /// Asks for a collection once `bytes` are in use, unless that is due sooner.
    pub(super) fn shorten(&self, bytes: usize) {
        self.limit.set(self.limit.get().min(self.start.get().saturating_add(bytes)));
    }

    /// Makes a stale pointer fail loudly.
    ///
    /// # Safety
    /// No object in the nursery may be used again.
    pub(super) unsafe fn poison(&self) {
        // SAFETY: the range lies in the nursery, and the caller has emptied it.
        unsafe { (self.start.get() as *mut u8).write_bytes(0xdb, self.used_bytes()) }
    }

    /// Starts afresh after a collection that had to trace `traced_bytes`. A nursery that filled
    /// up grows, and past the cache's size only while much of it survives.
    ///
    /// # Safety
    /// No object in the nursery may be used again.
    pub(super) unsafe fn reset(&self, traced_bytes: usize, memory_limit: usize) {
        let size = self.size.get();
        let wanted = if self.used_bytes() < size / 2 && traced_bytes < size / 2 {
            size
        } else if size < CACHED_BYTES {
            size * 4
        } else if traced_bytes > size / 32 {
            size * 2
        } else if traced_bytes < size / 1024 {
            CACHED_BYTES.max(size / 2)
        } else {
            size
        };
        if wanted != size && wanted <= MAX_BYTES.min(memory_limit / 8) {
            // SAFETY: the caller's promise, and `wanted` is at least the initial size.
            unsafe { self.resize(wanted) };
        }
        self.next.set(self.start.get());
        self.limit.set(self.start.get() + self.size.get() - RESERVE_BYTES);
        self.generation.set(self.generation.get() + 1);
    }

    /// # Safety
    /// As for `reset`, which must follow, and `bytes` must not be zero.
    unsafe fn resize(&self, bytes: usize) {
        // SAFETY: the size is not zero. The old block is empty, and was allocated with its size.
        unsafe {
            let start = alloc(layout(bytes));
            if !start.is_null() {
                dealloc(
                    self.start.replace(start as usize) as *mut u8,
                    layout(self.size.replace(bytes)),
                );
            }
        }
    }
}

impl Drop for Nursery {
    fn drop(&mut self) {
        // SAFETY: the block was allocated with this size.
        unsafe { dealloc(self.start.get() as *mut u8, layout(self.size.get())) }
    }
}
