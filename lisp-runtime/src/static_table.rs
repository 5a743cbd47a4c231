//! A table of names that is built once and kept until the process ends.
//!
//! The usual hash table points into the middle of its memory, so valgrind reports one in a static
//! as possibly lost, in the program of everyone who embeds us. This one points to the start.

use rapidhash::fast::GlobalState;
use std::hash::BuildHasher;

pub struct StaticTable<Key, Value> {
    entries: Vec<(Key, Value)>,
    /// Indexes of entries, probed in a row. At least half are `VACANT`.
    slots: Vec<u32>,
}

const VACANT: u32 = u32::MAX;

impl<Key: AsRef<str>, Value> StaticTable<Key, Value> {
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.entries.get(self.slots[self.slot_of(name)] as usize).map(|(_, value)| value)
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.entries.iter().map(|(_, value)| value)
    }

    /// The slot that has `name`, or else the one that would get it.
    fn slot_of(&self, name: &str) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = GlobalState::new().hash_one(name) as usize & mask;
        while self.entries.get(self.slots[slot] as usize).is_some_and(|it| it.0.as_ref() != name) {
            slot = (slot + 1) & mask;
        }
        slot
    }
}

/// Of two entries with one name, the later is found.
impl<Key: AsRef<str>, Value> FromIterator<(Key, Value)> for StaticTable<Key, Value> {
    fn from_iter<Entries: IntoIterator<Item = (Key, Value)>>(entries: Entries) -> Self {
        let entries: Vec<_> = entries.into_iter().collect();
        let slots = vec![VACANT; (entries.len() * 2).next_power_of_two()];
        let mut table = StaticTable { entries, slots };
        for index in 0..table.entries.len() {
            let slot = table.slot_of(table.entries[index].0.as_ref());
            table.slots[slot] = index as u32;
        }
        table
    }
}
