//! The layout of a hash table, and the operations on it that call no Lisp.
//!
//! Keys and values alternate in a Lisp vector, in the order of insertion, where the collector
//! sees them. A deleted entry leaves a hole until the vector is next rebuilt. On the Rust side an
//! index leads from a hash to the position of an entry.
//!
//! Two kinds of entry are special. If the first keys are consecutive integers, they form the
//! *run*, which is found by subtraction and is not in the index. And an entry whose hash used the
//! address of a young object is *moving*: it is indexed again after the next collection.

use super::hashing::{EqualHash, Seed};
use crate::arithmetic;
use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::library::Type;
use crate::library::equivalence::{BUFFER_STRIDE, is_equal, is_equal_but_vectors, number_weight};
use crate::value::{Foreign, ForeignObject, Kind, Vector, Word};
use hashbrown::HashTable;
use std::cell::RefCell;

const ENTRIES: usize = 0;
/// The slots for the procedures that the table was made with, or `#f` for the defaults.
pub(super) const SAME: usize = 1;
pub(super) const HASH: usize = 2;

/// The key of a deleted entry.
const HOLE: Word = Word::UNBOUND;
const MIN_CAPACITY: usize = 4;
/// How many moved keys are indexed again between two looks at the clock.
const KEYS_BETWEEN_LOOKS: usize = 8;
/// At most what an entry takes outside the heap: its hash, and its share of the index.
const INDEX_BYTES_PER_ENTRY: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Equivalence {
    Eq,
    Eqv,
    Equal,
    /// As `Equal`, but a vector is the same only as itself.
    EqualButVectors,
    String,
    Number,
    /// Scheme code hashes and compares the keys.
    Custom,
}

pub(in crate::library) struct State {
    pub(super) equivalence: Equivalence,
    pub(super) seed: Seed,
    index: RefCell<Index>,
}

impl Foreign for State {
    fn type_name(&self) -> &str {
        "hash-table"
    }
}

#[derive(Clone, Default)]
struct Index {
    positions: HashTable<u32>,
    /// One for each entry, holes included.
    hashes: Vec<u64>,
    live: usize,
    run_start: i64,
    run_length: usize,
    /// The positions of the moving entries, in rising order.
    moving: Vec<u32>,
    /// The heap's epoch when the moving entries were hashed.
    epoch: u64,
}

impl Index {
    /// Takes note of an entry after the last one.
    #[inline(always)]
    fn append(&mut self, integer_key: Option<i64>, hash: u64, is_moving: bool) {
        let position = self.hashes.len();
        self.hashes.push(hash);
        self.live += 1;
        if position == 0 {
            self.run_start = integer_key.unwrap_or(0);
        }
        if position == self.run_length && integer_key == Some(self.run_start + position as i64) {
            self.run_length += 1;
            return;
        }
        self.link(position);
        if is_moving {
            self.moving.push(position as u32);
        }
    }

    #[inline(always)]
    fn link(&mut self, position: usize) {
        let hash_of = |position: &u32| self.hashes[*position as usize];
        self.positions.insert_unique(self.hashes[position], position as u32, hash_of);
    }

    fn unlink(&mut self, position: usize) {
        let is_it = |other: &u32| *other as usize == position;
        if let Ok(entry) = self.positions.find_entry(self.hashes[position], is_it) {
            entry.remove();
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct KeyHash {
    value: u64,
    is_moving: bool,
}

impl KeyHash {
    #[inline(always)]
    fn lasting(value: u64) -> KeyHash {
        KeyHash { value, is_moving: false }
    }
}

/// Where a key is, or what it takes to add it.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Taken(usize),
    Free(KeyHash),
}

#[derive(Clone, Copy)]
pub(in crate::library) struct Table {
    pub(super) state: ForeignObject<State>,
    entries: Vector,
}

argument_types! {
    Table: Type::HashTable, |word| Table::of(word);
}

impl Table {
    pub(super) fn create(cx: &Context, equivalence: Equivalence, same: Word, hash: Word) -> Word {
        let state = State { equivalence, seed: Seed::random(), index: RefCell::default() };
        cx.heap.foreign(state, &[cx.heap.object(Kind::Vector, &[]).word(), same, hash]).word()
    }

    /// A view that lasts until the next change.
    #[inline(always)]
    pub(super) fn of(word: Word) -> Option<Table> {
        let state = word.as_foreign::<State>()?;
        Some(Table { state, entries: state.slot(ENTRIES).as_vector()? })
    }

    pub(super) fn len(self) -> usize {
        self.state.index.borrow().live
    }

    #[inline(always)]
    fn key(self, position: usize) -> Word {
        self.entries.get(2 * position).unwrap_or(HOLE)
    }

    #[inline(always)]
    pub(super) fn value_at(self, place: Place) -> Option<Word> {
        match place {
            Place::Taken(position) => self.entries.get(2 * position + 1),
            Place::Free(_) => None,
        }
    }

    /// How many positions have been used, holes included. The oldest entry comes first.
    pub(super) fn extent(self) -> usize {
        self.state.index.borrow().hashes.len()
    }

    /// The key and the value at `position`, unless that is a hole.
    #[inline]
    pub(super) fn entry(self, position: usize) -> Option<(Word, Word)> {
        let entry = (self.key(position), self.value_at(Place::Taken(position))?);
        (entry.0 != HOLE).then_some(entry)
    }

    /// Whether `find` can look for `key`.
    #[inline(always)]
    pub(super) fn accepts(self, key: Word) -> bool {
        self.compares_atoms_by_word()
            || self.state.equivalence == Equivalence::String && key.as_string().is_some()
            || self.state.equivalence == Equivalence::Number && key.is_number()
    }

    /// Whether an immediate value or a symbol is the same key only as itself.
    #[inline(always)]
    fn compares_atoms_by_word(self) -> bool {
        use Equivalence::{Eq, Equal, EqualButVectors, Eqv};
        matches!(self.state.equivalence, Eq | Eqv | Equal | EqualButVectors)
    }

    #[inline(always)]
    fn integer_key(self, key: Word) -> Option<i64> {
        key.as_fixnum().filter(|_| self.compares_atoms_by_word())
    }

    #[inline(always)]
    fn probe(self, hash: KeyHash, mut is_key: impl FnMut(&Index, usize) -> bool) -> Place {
        let index = self.state.index.borrow();
        let found = index.positions.find(hash.value, |&position| is_key(&index, position as usize));
        found.map_or(Place::Free(hash), |&position| Place::Taken(position as usize))
    }

    /// Looks `key` up. A custom table delegates the whole call to the procedure `custom`.
    #[inline(always)]
    pub(super) fn find(self, cx: &Context, key: Word, custom: &'static str) -> Outcome<Place> {
        if !self.compares_atoms_by_word() || key.is_pointer() && key.as_symbol().is_none() {
            return self.find_by_contents(cx, key, custom);
        }
        if let Some(integer) = key.as_fixnum() {
            let index = self.state.index.borrow();
            let offset = (integer - index.run_start) as u64;
            if offset < index.run_length as u64 && self.key(offset as usize) == key {
                return Ok(Place::Taken(offset as usize));
            }
        }
        let hash = KeyHash::lasting(self.state.seed.word(key));
        Ok(self.probe(hash, |_, position| self.key(position) == key))
    }

    #[inline(never)]
    fn find_by_contents(self, cx: &Context, key: Word, custom: &'static str) -> Outcome<Place> {
        match (self.state.equivalence, key.as_string()) {
            (
                Equivalence::Equal | Equivalence::EqualButVectors | Equivalence::String,
                Some(text),
            ) => {
                let hash = KeyHash::lasting(self.state.seed.buffer(cx, text)?);
                Ok(self.probe(hash, |index, position| {
                    let other = self.key(position);
                    let is_key = other == key
                        || other.as_string().is_some_and(|other| text.has_same_contents(other));
                    // Keys that were changed after they were stored can pile up under one hash.
                    if !is_key && index.hashes[position] == hash.value {
                        cx.meter.owe(1 + text.len() / BUFFER_STRIDE);
                    }
                    is_key
                }))
            }
            (Equivalence::Custom, _) => Err(Fault::delegate(custom)),
            _ => self.find_any(cx, key),
        }
    }

    #[inline(never)]
    fn find_any(self, cx: &Context, key: Word) -> Outcome<Place> {
        self.follow_moved_keys(cx)?;
        let hash = self.hash(cx, key)?;
        let mut failure = None;
        let place = self.probe(hash, |index, position| {
            // The whole hash goes first, so that the fuel spent does not depend on the seed.
            index.hashes[position] == hash.value
                && self.are_same(cx, key, self.key(position)).unwrap_or_else(|fault| {
                    failure = Some(fault);
                    true
                })
        });
        failure.map_or(Ok(place), Err)
    }

    fn are_same(self, cx: &Context, key: Word, other: Word) -> Outcome<bool> {
        match self.state.equivalence {
            Equivalence::Eq | Equivalence::Custom => Ok(key == other),
            Equivalence::Eqv => Ok(key.is_eqv(other)),
            Equivalence::Equal | Equivalence::String => is_equal(cx, key, other),
            Equivalence::EqualButVectors => is_equal_but_vectors(cx, key, other),
            // A NaN finds itself; otherwise each would add an entry that collides with the rest.
            Equivalence::Number => Ok(key.is_eqv(other) || arithmetic::equal(cx, key, other)?),
        }
    }

    fn hash(self, cx: &Context, key: Word) -> Outcome<KeyHash> {
        let seed = &self.state.seed;
        let mut is_moving = false;
        let mut identify = |object: Word| {
            is_moving |= cx.heap.is_young(object);
            object.bits()
        };
        let value = match self.state.equivalence {
            equal @ (Equivalence::Equal | Equivalence::EqualButVectors) => EqualHash {
                cx,
                seed,
                identify: &mut identify,
                opens_vectors: equal == Equivalence::Equal,
            }
            .of(key)?,
            Equivalence::String => return Err(Fault::wrong_type("a string as the key", key)),
            Equivalence::Number if key.is_number() => seed.numeric_value(cx, key)?,
            Equivalence::Number => return Err(Fault::wrong_type("a number as the key", key)),
            Equivalence::Eqv if key.is_number() => {
                cx.charge(number_weight(key))?;
                seed.number(key)
            }
            _ => seed.mix(0, identify(key)),
        };
        Ok(KeyHash { value, is_moving })
    }

    /// Indexes the moving entries again if there has been a collection. They are old by now.
    fn follow_moved_keys(self, cx: &Context) -> Outcome<()> {
        let mut index = self.state.index.borrow_mut();
        if index.epoch == cx.heap.epoch() {
            return Ok(());
        }
        while let Some(position) = index.moving.last().map(|&position| position as usize) {
            let key = self.key(position);
            if key != HOLE {
                // The insertion has paid for this, and fuel must not depend on the collector.
                let hash = cx.meter.unmetered(|| self.hash(cx, key))?;
                index.unlink(position);
                index.hashes[position] = hash.value;
                index.link(position);
            }
            index.moving.pop();
            // The keys may have grown since.
            if index.moving.len() % KEYS_BETWEEN_LOOKS == 1 {
                cx.meter.check_time()?;
            }
        }
        index.epoch = cx.heap.epoch();
        Ok(())
    }

    /// For a custom table: the keys that were stored under the user's hash `code`, oldest first.
    pub(super) fn keys_with_code(self, code: Word) -> Vec<Word> {
        let (hash, index) = (self.state.seed.number(code), self.state.index.borrow());
        let mut positions = Vec::new();
        for &near in index.positions.iter_hash(hash) {
            if index.hashes[near as usize] == hash {
                positions.push(near as usize);
            }
        }
        positions.sort_unstable();
        let mut keys = Vec::with_capacity(positions.len());
        for &position in &positions {
            keys.push(self.key(position));
        }
        keys
    }

    /// For a custom table: the place of this very `key` under the user's hash `code`.
    pub(super) fn find_with_code(self, key: Word, code: Word) -> Place {
        let hash = KeyHash::lasting(self.state.seed.number(code));
        self.probe(hash, |index, position| {
            self.key(position) == key && index.hashes[position] == hash.value
        })
    }

    #[inline(always)]
    pub(super) fn store(self, cx: &Context, place: Place, key: Word, value: Word) -> Outcome<()> {
        match place {
            Place::Taken(position) => {
                self.entries.set(&cx.heap, 2 * position + 1, value);
                Ok(())
            }
            Place::Free(hash) => self.add(cx, hash, key, value),
        }
    }

    #[inline(never)]
    fn add(mut self, cx: &Context, hash: KeyHash, key: Word, value: Word) -> Outcome<()> {
        if 2 * self.state.index.borrow().hashes.len() == self.entries.len() {
            self = self.rebuild_into(cx, self.state)?;
        }
        let mut index = self.state.index.borrow_mut();
        let position = index.hashes.len();
        self.entries.set(&cx.heap, 2 * position, key);
        self.entries.set(&cx.heap, 2 * position + 1, value);
        index.append(self.integer_key(key), hash.value, hash.is_moving);
        Ok(())
    }

    pub(super) fn remove(self, cx: &Context, place: Place) {
        let Place::Taken(position) = place else { return };
        self.entries.set(&cx.heap, 2 * position, HOLE);
        self.entries.set(&cx.heap, 2 * position + 1, HOLE);
        let mut index = self.state.index.borrow_mut();
        index.live -= 1;
        index.unlink(position);
        let is_sparse = index.hashes.len() > 4 * (index.live + MIN_CAPACITY);
        drop(index);
        if is_sparse {
            // Shrinking keeps walks short. With no memory for it, the table is right as it is.
            let _ = self.rebuild_into(cx, self.state);
        }
    }

    pub(super) fn clear(self, cx: &Context) {
        self.state.index.take();
        self.state.set_slot(&cx.heap, ENTRIES, cx.heap.object(Kind::Vector, &[]).word());
        self.state.set_external_bytes(&cx.heap, 0);
    }

    pub(super) fn copy(self, cx: &Context) -> Outcome {
        cx.charge(self.len())?;
        let State { equivalence, seed, .. } = *self.state;
        let state = State { equivalence, seed, index: RefCell::default() };
        let slots = [self.entries.word(), self.state.slot(SAME), self.state.slot(HASH)];
        Ok(self.rebuild_into(cx, cx.heap.foreign(state, &slots))?.state.word())
    }

    /// Gives `target` the entries of this table, with no holes and room for as many again.
    #[inline(never)]
    fn rebuild_into(self, cx: &Context, target: ForeignObject<State>) -> Outcome<Table> {
        let old = self.state.index.borrow();
        let capacity = MIN_CAPACITY.max(2 * old.live);
        let entry_bytes = 2 * size_of::<Word>() + INDEX_BYTES_PER_ENTRY;
        cx.heap.reserve(capacity.saturating_mul(entry_bytes))?;
        let entries = cx.heap.vector(2 * capacity, HOLE)?;
        let mut index = Index { epoch: old.epoch, ..Index::default() };
        index.hashes.reserve_exact(capacity);
        if !old.positions.is_empty() {
            index.positions = HashTable::with_capacity(capacity);
        }
        let mut moving = &old.moving[..];
        let (old_entries, _) = self.entries.slots().as_chunks::<2>();
        for (position, &hash) in old.hashes.iter().enumerate() {
            let is_moving = matches!(moving, [next, ..] if *next as usize == position);
            if is_moving {
                moving = &moving[1..];
            }
            let [key, value] = &old_entries[position];
            let (key, value) = (key.get(), value.get());
            if key != HOLE {
                entries.set(&cx.heap, 2 * index.live, key);
                entries.set(&cx.heap, 2 * index.live + 1, value);
                index.append(self.integer_key(key), hash, is_moving);
            }
        }
        drop(old);
        target.index.replace(index);
        target.set_slot(&cx.heap, ENTRIES, entries.word());
        target.set_external_bytes(&cx.heap, capacity * INDEX_BYTES_PER_ENTRY);
        Ok(Table { state: target, entries })
    }
}
