//! The VM's stack.
//!
//! Invariant: every word of it is a valid value, even in a register that its frame has not
//! written yet. A collection keeps that so by updating all words below the top and clearing all
//! above it that may have been written.

use crate::heap::Exhausted;
use crate::value::Word;
use std::alloc::{Layout, alloc_zeroed, dealloc, handle_alloc_error};
use std::cell::Cell;

const INITIAL_WORDS: usize = 512;
/// Always usable above the top, so that frames can come back from the heap with no check.
pub(super) const HEADROOM: usize = 256;

pub(super) struct Stack {
    start: Cell<*mut Word>,
    /// No frame that starts or is entered from now on ends above this. It is kept close to what
    /// is used, so that a collection has little to clear.
    pub limit: Cell<*mut Word>,
    capacity: Cell<usize>,
    /// How far above `limit` a frame that was entered before it was lowered can reach.
    largest_frame: Cell<usize>,
}

/// The address of a frame, until the stack grows.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct FramePointer(pub *mut Word);

impl FramePointer {
    /// # Safety
    /// The register must lie on the stack, as all do that are below the frame size of running code.
    #[inline(always)]
    pub unsafe fn get(self, register: u16) -> Word {
        // SAFETY: the caller's promise, and every word of the stack is valid.
        unsafe { self.0.add(register.into()).read() }
    }

    /// # Safety
    /// As for `get`.
    #[inline(always)]
    pub unsafe fn set(self, register: u16, value: Word) {
        // SAFETY: the caller's promise.
        unsafe { self.0.add(register.into()).write(value) }
    }

    /// The frame that a call builds at `register`.
    #[inline(always)]
    pub fn above(self, register: u16) -> FramePointer {
        FramePointer(self.0.wrapping_add(register.into()))
    }

    /// The frame that built this one at `register`.
    #[inline(always)]
    pub fn below(self, register: u16) -> FramePointer {
        FramePointer(self.0.wrapping_sub(register.into()))
    }
}

fn layout(words: usize) -> Layout {
    Layout::array::<Word>(words).unwrap_or(Layout::new::<Word>())
}

impl Stack {
    pub fn new() -> Stack {
        // SAFETY: the size is not zero, and zero is a valid word.
        let start = unsafe { alloc_zeroed(layout(INITIAL_WORDS)) }.cast::<Word>();
        if start.is_null() {
            handle_alloc_error(layout(INITIAL_WORDS));
        }
        Stack {
            start: Cell::new(start),
            limit: Cell::new(start.wrapping_add(INITIAL_WORDS)),
            capacity: Cell::new(INITIAL_WORDS),
            largest_frame: Cell::new(0),
        }
    }

    /// The slice must not be held while the stack can grow, that is, while Lisp can run.
    #[inline(always)]
    pub fn words(&self) -> &[Cell<Word>] {
        // SAFETY: the allocation holds `capacity` valid words.
        unsafe { std::slice::from_raw_parts(self.start.get().cast(), self.capacity.get()) }
    }

    #[inline(always)]
    pub fn get(&self, offset: usize) -> Word {
        self.words()[offset].get()
    }

    #[inline(always)]
    pub fn set(&self, offset: usize, value: Word) {
        self.words()[offset].set(value);
    }

    /// The arguments of the frame at `frame`.
    ///
    /// # Safety
    /// The stack must not be written or grow while the slice is in use. A primitive can do neither.
    #[inline(always)]
    pub unsafe fn arguments(&self, frame: usize, count: usize) -> &[Word] {
        let cells = &self.words()[frame + 2..][..count];
        // SAFETY: a `Cell<Word>` is laid out as a `Word`, and the caller rules out writes.
        unsafe { std::slice::from_raw_parts(cells.as_ptr().cast(), count) }
    }

    pub fn copy(&self, from: usize, to: usize, count: usize) {
        let (from, to) = (&self.words()[from..][..count], &self.words()[to..][..count]);
        // SAFETY: both ranges are in bounds, and cells may be written.
        unsafe { std::ptr::copy(from.as_ptr(), to.as_ptr().cast_mut(), count) }
    }

    #[inline(always)]
    pub fn frame(&self, offset: usize) -> FramePointer {
        FramePointer(self.start.get().wrapping_add(offset))
    }

    #[inline(always)]
    pub fn offset(&self, frame: FramePointer) -> usize {
        (frame.0 as usize - self.start.get() as usize) / size_of::<Word>()
    }

    pub fn note_frame_size(&self, size: usize) {
        self.largest_frame.set(self.largest_frame.get().max(size));
    }

    #[inline(always)]
    pub fn has_room(&self, end: usize) -> bool {
        self.frame(end).0 <= self.limit.get()
    }

    /// Makes the first `end` words usable.
    #[inline(always)]
    pub fn reserve(&self, end: usize) -> Result<(), Exhausted> {
        if self.has_room(end) { Ok(()) } else { self.raise_limit(end) }
    }

    #[cold]
    fn raise_limit(&self, end: usize) -> Result<(), Exhausted> {
        let limit = end + end / 4 + HEADROOM;
        if limit > self.capacity.get() {
            let capacity = limit.max(self.capacity.get() * 2);
            // SAFETY: the new block is larger than the old, which was allocated with its size.
            unsafe {
                let start = alloc_zeroed(layout(capacity)).cast::<Word>();
                if start.is_null() {
                    return Err(Exhausted { bytes: capacity * size_of::<Word>() });
                }
                start.copy_from_nonoverlapping(self.start.get(), self.capacity.get());
                dealloc(self.start.replace(start).cast(), layout(self.capacity.replace(capacity)));
            }
        }
        self.limit.set(self.frame(limit).0);
        Ok(())
    }

    /// Clears what lies above `top`, which a collection is about to make stale.
    pub fn clear_above(&self, top: usize) {
        let limit = self.offset(FramePointer(self.limit.get()));
        let written = (limit + self.largest_frame.get()).min(self.capacity.get());
        self.words()[top.min(written)..written].iter().for_each(|word| word.set(Word::ZERO));
        self.limit.set(self.frame((top + 2 * HEADROOM).min(self.capacity.get())).0);
    }
}

impl Drop for Stack {
    fn drop(&mut self) {
        // SAFETY: the block was allocated with this size.
        unsafe { dealloc(self.start.get().cast(), layout(self.capacity.get())) }
    }
}
