//! The heap verifier, for tests: walks all that is reachable and panics on a broken invariant.

use super::Heap;
use crate::value::{Kind, Word, tag};
use rapidhash::RapidHashSet;
use std::cell::Cell;

impl Heap {
    pub(super) fn verify(&self, roots: &[&[Cell<Word>]]) {
        let (mut remembered, mut born_old) = (RapidHashSet::default(), RapidHashSet::default());
        for slot in self.remembered_set.borrow().iter() {
            remembered.insert(slot.cast::<()>());
        }
        for &word in self.born_old.borrow().iter() {
            born_old.insert(word);
        }
        let mut pending = Vec::new();
        let mut add_roots = |slots: &[Cell<Word>]| pending.extend(slots.iter().map(Cell::get));
        for slots in roots {
            add_roots(slots);
        }
        self.roots.with_slots(add_roots);
        let mut seen = RapidHashSet::default();
        while let Some(word) = pending.pop() {
            if !word.is_pointer() || !seen.insert(word) {
                continue;
            }
            self.verify_pointer(word);
            let needs_barrier = !self.is_young(word) && !born_old.contains(&word);
            let mut visit = |slots: &[Cell<Word>]| {
                for slot in slots.iter().filter(|slot| slot.get().is_pointer()) {
                    let is_missed = needs_barrier
                        && self.is_young(slot.get())
                        && !remembered.contains(&std::ptr::from_ref(slot).cast());
                    assert!(!is_missed, "a store into {word:?} skipped the write barrier");
                    pending.push(slot.get());
                }
            };
            if let Some(pair) = word.as_pair() {
                visit(pair.slots());
            } else if let Some(object) = word.as_object() {
                visit(object.slots());
                pending.extend(object.code());
            }
        }
    }

    fn verify_pointer(&self, word: Word) {
        let start = word.start();
        let is_allocated = if self.is_young(word) {
            (start as usize) < self.nursery.next.get()
        } else {
            self.old.borrow().is_cell(start)
        };
        assert!(is_allocated, "{word:?} points outside the heap");
        // SAFETY: the address lies in memory that the heap owns.
        let first = unsafe { start.read() };
        assert!(first != Word::FORWARDED, "{word:?} points to a freed object");
        if !word.is_pair() {
            assert!(first.bits() as u8 <= Kind::Setter as u8, "{word:?} has no header");
            assert_eq!(
                word.kind().map(Kind::tag),
                Some(word.bits() & tag::MASK),
                "{word:?} has the wrong tag"
            );
        }
    }
}
