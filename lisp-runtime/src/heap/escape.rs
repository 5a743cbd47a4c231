//! Proves, without a collection, that a young continuation is out of use.
//!
//! The nursery is filled in order, so an object can refer to a newer one only through a store. If
//! there has been none since the continuation was made, only newer objects can lead to it.

use super::Heap;
use crate::value::{Kind, Object, Word};
use smallvec::SmallVec;

/// Looking at more slots than this would cost as much as assuming the worst.
const MAX_SLOTS_SEARCHED: usize = 64;

impl Heap {
    /// Whether neither `continuation` nor a newer one can be reached from the older objects, the
    /// root table or `kept`. False when in doubt.
    #[inline]
    pub fn is_forgotten(&self, continuation: Object, kept: &[Word]) -> bool {
        let start = continuation.start() as usize;
        self.last_young_store.get() <= start
            && kept.iter().all(|&word| {
                !self.is_newer(word, start) || self.is_free_of_continuations(word, start)
            })
    }

    #[inline(always)]
    fn is_newer(&self, word: Word, start: usize) -> bool {
        (start..self.nursery.next.get()).contains(&(word.bits() as usize)) && word.is_pointer()
    }

    fn is_free_of_continuations(&self, word: Word, start: usize) -> bool {
        let mut unseen = SmallVec::<[Word; 16]>::from_slice(&[word]);
        let mut searched = 0;
        while let Some(word) = unseen.pop() {
            let (pair, object) = (word.as_pair(), word.as_object());
            let slots = match (&pair, &object) {
                (Some(pair), _) => &pair.slots()[..],
                (_, Some(object)) if object.kind() != Kind::Continuation => object.slots(),
                _ => return false,
            };
            searched += slots.len();
            if searched > MAX_SLOTS_SEARCHED {
                return false;
            }
            let parts = slots.iter().map(|slot| slot.get());
            unseen.extend(parts.filter(|&part| self.is_newer(part, start)));
        }
        true
    }
}
