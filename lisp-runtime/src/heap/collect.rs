//! Minor and full collections. Both keep their own work list, so deep data uses no Rust stack.

use super::old_space::{self, OldSpace};
use super::room::{GRACE_BYTES, GROWTH_STEP};
use super::symbols::ENTRY_BYTES;
use super::{Heap, Statistics};
use crate::unwinding::Shielded;
use crate::value::{ForeignBox, Object, Word, tag};
use std::cell::Cell;
use std::time::Instant;

pub(super) const MIN_FULL_THRESHOLD: usize = 4 << 20;
/// The least that is allocated between two samples of the live heap.
const MIN_SAMPLE_BYTES: usize = 8 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Collection {
    /// The nursery, and the old generation if it has grown enough.
    AsNeeded,
    Full,
}

impl Heap {
    /// Collects, keeping what the root table and `roots` reach, and updates them all. Says whether
    /// old objects were collected too.
    ///
    /// # Safety
    /// Every slot of `roots` must hold a valid word, and no word held elsewhere outside the heap
    /// may be used afterwards.
    pub unsafe fn collect(&self, collection: Collection, roots: &[&[Cell<Word>]]) -> bool {
        let started = Instant::now();
        if self.stress.get() {
            self.verify(roots);
        }
        // SAFETY: the caller's promise.
        unsafe { self.collect_nursery(roots) };
        let is_due = self.mature_bytes() > self.full_collection_size()
            || self.stress.get() && self.epoch().is_multiple_of(16);
        let is_full = self.prepare_sample(roots) || collection == Collection::Full || is_due;
        if is_full {
            // SAFETY: the caller's promise, and the nursery is empty now.
            unsafe { self.collect_old(roots) };
        }
        if self.tolerated_bytes.get() > 0 {
            self.nursery.shorten(GRACE_BYTES);
        }
        self.wants_collection.set(false);
        self.statistics.borrow_mut().note_pause(started.elapsed());
        is_full
    }

    /// While sampling: sets when the next sample is due, and says whether this one could be a new
    /// peak, which only a full collection can tell. The nursery must be empty.
    fn prepare_sample(&self, roots: &[&[Cell<Word>]]) -> bool {
        if !self.is_sampling.get() {
            return false;
        }
        let Statistics { peak_live_bytes: peak, native_code_bytes, .. } = *self.statistics.borrow();
        // From here on, samples would distort the times that are reported with them.
        self.is_sampling.set(peak < MIN_FULL_THRESHOLD);
        let root_bytes: usize = roots.iter().map(|slots| size_of_val(*slots)).sum();
        self.nursery.shorten(MIN_SAMPLE_BYTES.max(peak / 32).max(root_bytes));
        self.mature_bytes() - native_code_bytes > peak + peak / 64
    }

    /// # Safety
    /// As for `collect`.
    unsafe fn collect_nursery(&self, roots: &[&[Cell<Word>]]) {
        let mut old = self.old.borrow_mut();
        let bytes_before = old.bytes();
        let mut evacuator = Evacuator {
            start: self.nursery.start.get() as u64,
            size: self.nursery.size.get() as u64,
            old: &mut old,
            unscanned: Vec::new(),
        };
        roots.iter().for_each(|slots| evacuator.update_all(slots));
        self.roots.for_each_young(|slot| evacuator.update_all(std::slice::from_ref(slot)));
        for slot in self.remembered_set.borrow_mut().drain(..) {
            // SAFETY: the slot is in an old object, and only a full collection frees those.
            evacuator.update_all(unsafe { std::slice::from_raw_parts(slot, 1) });
        }
        evacuator.unscanned = self.born_old.take();
        evacuator.drain();
        let promoted_bytes = old.bytes() - bytes_before;
        drop(old);

        for foreign in self.young_foreign_objects.borrow_mut().drain(..) {
            // SAFETY: the nursery is still intact, and each foreign object is listed once.
            unsafe {
                if foreign.start().read() == Word::FORWARDED {
                    self.old_foreign_objects.borrow_mut().push(foreign.start().add(1).read());
                } else {
                    self.retire_foreign(foreign);
                }
            }
        }

        let mut statistics = self.statistics.borrow_mut();
        statistics.minor_collections += 1;
        statistics.promoted_bytes += promoted_bytes as u64;
        if self.stress.get() {
            // SAFETY: all that lives has moved out.
            unsafe { self.nursery.poison() };
        }
        let root_bytes: usize = roots.iter().map(|slots| size_of_val(*slots)).sum();
        // SAFETY: all that lives has moved out.
        unsafe { self.nursery.reset(promoted_bytes + root_bytes / 4, self.limit.get()) };
        self.last_young_store.set(0);
        if self.stress.get() {
            self.nursery.close();
        }
    }

    /// # Safety
    /// As for `collect`, and the nursery must be empty.
    unsafe fn collect_old(&self, roots: &[&[Cell<Word>]]) {
        self.old.borrow_mut().clear_marks();
        let mut marker = Marker { unscanned: Vec::new() };
        roots.iter().for_each(|slots| marker.mark_all(slots));
        self.mark_from_root_table(&mut marker);

        // SAFETY: dead objects are intact until `reclaim`.
        let is_live = |word: Word| unsafe { old_space::is_marked(word.start(), words_of(word)) };
        let dead_symbols = self.symbols.borrow_mut().retain(is_live);
        self.external_bytes.set(self.external_bytes.get() - dead_symbols * ENTRY_BYTES);
        self.weak.borrow_mut().retain(|weak| weak.survive(is_live));
        self.old_foreign_objects.borrow_mut().retain(|&foreign| {
            if !is_live(foreign) {
                // SAFETY: the object is intact, and leaves the list now.
                unsafe { self.retire_foreign(foreign) };
            }
            is_live(foreign)
        });
        // SAFETY: all that the roots reach is marked, and the tables have forgotten the rest.
        unsafe {
            if self.stress.get() {
                self.old.borrow_mut().poison_unmarked();
            }
            self.old.borrow_mut().reclaim(self.full_threshold.get() / 2);
        }

        let live_bytes = self.mature_bytes();
        self.assured_bytes.set(self.assured_bytes.get().min(live_bytes + GROWTH_STEP));
        if live_bytes + 2 * GRACE_BYTES < self.tolerated_bytes.get().min(self.limit.get()) {
            self.tolerated_bytes.set(0);
        }
        // With the nursery and one last promotion, this keeps the peak under 2.5 times what lives.
        self.full_threshold.set(live_bytes + (live_bytes / 4 * 3).max(MIN_FULL_THRESHOLD));
        let mut statistics = self.statistics.borrow_mut();
        statistics.full_collections += 1;
        let heap_bytes = live_bytes - statistics.native_code_bytes;
        statistics.peak_live_bytes = statistics.peak_live_bytes.max(heap_bytes);
    }

    /// # Safety
    /// `foreign` must be an intact foreign object that is never used again.
    pub(super) unsafe fn retire_foreign(&self, foreign: Word) {
        // SAFETY: the first slot holds the pointer that `Heap::foreign` took from a box.
        let foreign =
            unsafe { Box::from_raw(foreign.start().add(1).read().to_address::<ForeignBox>()) };
        self.external_bytes.set(self.external_bytes.get() - foreign.bytes.get());
        self.dead_foreign_objects.borrow_mut().push(Shielded::new(*foreign));
    }
}

#[inline(always)]
fn words_of(pointer: Word) -> usize {
    pointer.as_object().map_or(2, |object| object.header().words())
}

/// Moves what it reaches out of the nursery, depth first, so that a list ends up contiguous.
struct Evacuator<'a> {
    start: u64,
    size: u64,
    old: &'a mut OldSpace,
    /// Objects outside the nursery whose slots may still point into it.
    unscanned: Vec<Word>,
}

impl Evacuator<'_> {
    fn update_all(&mut self, slots: &[Cell<Word>]) {
        for slot in slots {
            if self.update(slot) {
                self.drain();
            }
        }
    }

    #[inline(always)]
    fn update(&mut self, slot: &Cell<Word>) -> bool {
        let word = slot.get();
        let is_young = word.bits().wrapping_sub(self.start) < self.size && word.is_pointer();
        if is_young {
            // SAFETY: it is young.
            slot.set(unsafe { self.evacuate(word) });
        }
        is_young
    }

    /// # Safety
    /// `word` must point into the nursery.
    #[inline(always)]
    unsafe fn evacuate(&mut self, word: Word) -> Word {
        let from = word.start();
        // SAFETY: `word` points to a nursery object, which has two words or more, and the old
        // generation gives as many as are copied.
        unsafe {
            if from.read() == Word::FORWARDED {
                return from.add(1).read();
            }
            let to;
            if word.is_pair() {
                to = self.old.allocate(2);
                to.copy_from_nonoverlapping(from, 2);
            } else {
                let words = Object::at(from).header().words();
                to = self.old.allocate(words);
                to.copy_from_nonoverlapping(from, words);
            }
            let moved = Word::from_bits(to as u64 + (word.bits() & tag::MASK));
            from.write(Word::FORWARDED);
            from.add(1).write(moved);
            self.unscanned.push(moved);
            moved
        }
    }

    fn drain(&mut self) {
        while let Some(word) = self.unscanned.pop() {
            if let Some(pair) = word.as_pair() {
                self.update(&pair.slots()[1]);
                self.update(&pair.slots()[0]);
            } else if let Some(object) = word.as_object() {
                for slot in object.slots() {
                    self.update(slot);
                }
            }
        }
    }
}

/// Exists only while the nursery is empty and no dead object has been reclaimed.
pub(super) struct Marker {
    unscanned: Vec<Word>,
}

impl Marker {
    pub fn has_marked(&self, word: Word) -> bool {
        // SAFETY: while there is a marker, every pointer is to an intact old object.
        word.is_pointer() && unsafe { old_space::is_marked(word.start(), words_of(word)) }
    }

    pub fn mark_all(&mut self, slots: &[Cell<Word>]) {
        self.mark_and_visit(slots, |_| {});
    }

    /// Shows `visit` each object with a header that it is the first to mark.
    pub fn mark_and_visit(&mut self, slots: &[Cell<Word>], mut visit: impl FnMut(Object)) {
        slots.iter().for_each(|slot| self.mark(slot.get()));
        while let Some(word) = self.unscanned.pop() {
            if let Some(pair) = word.as_pair() {
                self.mark(pair.cdr());
                self.mark(pair.car());
            } else if let Some(object) = word.as_object() {
                visit(object);
                object.slots().iter().for_each(|slot| self.mark(slot.get()));
                object.code().into_iter().for_each(|code| self.mark(code));
            }
        }
    }

    #[inline(always)]
    fn mark(&mut self, word: Word) {
        // SAFETY: the nursery is empty, so every pointer is to a live old object.
        if word.is_pointer() && unsafe { old_space::mark(word.start(), words_of(word)) } {
            self.unscanned.push(word);
        }
    }
}
