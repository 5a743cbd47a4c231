//! Whether there is room: under the memory limit, and in the system.
//!
//! Small allocations and the collector itself cannot fail. So each time the heap has grown by a
//! step, it asks the system for a margin and gives it straight back. A refusal then comes while
//! there is still room to collect and to report it.

use super::{Exhausted, Heap};
use std::cell::Cell;
use std::rc::Rc;

/// How far the heap grows before the system is asked again.
pub(super) const GROWTH_STEP: usize = 32 << 20;
/// Covers a step, a nursery and its survivors.
const SYSTEM_MARGIN: usize = 4 * GROWTH_STEP;
const LARGEST_REQUEST: u64 = 1 << 35;
/// A smaller request is left to the check at the next collection.
const CHECKED_AFTERWARDS: usize = 4096;
/// What a program may add to data that an earlier evaluation has left over the limit.
pub(super) const GRACE_BYTES: usize = 32 << 10;

/// Memory outside the heap that counts toward its limit until this is dropped.
pub struct Account {
    total: Rc<Cell<usize>>,
    bytes: usize,
}

impl Drop for Account {
    fn drop(&mut self) {
        self.total.set(self.total.get() - self.bytes);
    }
}

impl Heap {
    pub fn account(&self, bytes: usize) -> Account {
        self.adjust_external_bytes(0, bytes);
        Account { total: Rc::clone(&self.external_bytes), bytes }
    }

    /// Brings the next full collection nearer, for memory that objects keep but that is not counted.
    pub fn note_uncounted(&self, bytes: usize) {
        self.full_threshold.set(self.full_threshold.get().saturating_sub(bytes));
        self.check_growth();
    }

    /// Checks that `bytes` more fit. A primitive calls it before it builds something large and
    /// before any side effect: on failure the VM collects and calls it again.
    #[inline]
    pub fn reserve(&self, bytes: usize) -> Result<(), Exhausted> {
        // Many small objects take as much again in the list of those born old.
        self.reserve_with_overhead(bytes, bytes)
    }

    #[inline]
    pub(super) fn reserve_with_overhead(
        &self,
        bytes: usize,
        overhead: usize,
    ) -> Result<(), Exhausted> {
        if bytes <= CHECKED_AFTERWARDS || self.fits(bytes, overhead) {
            Ok(())
        } else {
            Err(Exhausted { bytes })
        }
    }

    fn fits(&self, bytes: usize, overhead: usize) -> bool {
        bytes as u64 <= LARGEST_REQUEST
            && self.bytes().saturating_add(bytes) <= self.limit.get()
            && self.system_has_room(bytes.saturating_add(overhead))
    }

    /// Whether the system would give `bytes` more and leave the collector what it needs.
    pub fn system_has_room(&self, bytes: usize) -> bool {
        let total = self.bytes().saturating_add(bytes);
        if total <= self.assured_bytes.get() {
            return true;
        }
        let mut trial = Vec::<u8>::new();
        let wanted = bytes.saturating_add(SYSTEM_MARGIN + self.bytes() / 2);
        let has_room = trial.try_reserve_exact(wanted).is_ok();
        // The optimiser would drop an allocation that nothing uses, and call it a success.
        std::hint::black_box(&mut trial);
        if has_room {
            self.assured_bytes.set(total + GROWTH_STEP);
        }
        has_room
    }

    /// Whether the heap and `stack_bytes` are more than an evaluation may go on with.
    pub fn is_overfull(&self, stack_bytes: usize) -> bool {
        let bytes = self.bytes() + stack_bytes;
        bytes > self.tolerated_bytes.get() && (bytes > self.limit.get() || !self.system_has_room(0))
    }

    /// Called when an evaluation has run out of memory. Variables may still hold its data, so the
    /// next gets a little more: enough to look at them and to let them go.
    pub fn tolerate_excess(&self) {
        let most = self.limit.get().saturating_mul(2).saturating_add(GRACE_BYTES);
        self.tolerated_bytes.set((self.bytes() + GRACE_BYTES).min(most));
        self.nursery.shorten(GRACE_BYTES);
    }

    /// The size outside the nursery past which only a full collection will do.
    pub(super) fn full_collection_size(&self) -> usize {
        self.full_threshold.get().min(self.limit.get().max(self.tolerated_bytes.get()))
    }

    /// Runs `work`, whose allocations the caller has paid for and cannot try again. The limit
    /// catches up at the next collection, so garbage does not make it fail.
    pub fn unlimited<T>(&self, work: impl FnOnce() -> T) -> T {
        let limit = self.limit.replace(usize::MAX);
        let result = work();
        self.limit.set(limit);
        self.check_growth();
        result
    }
}
