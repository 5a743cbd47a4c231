//! The precise, generational heap.
//!
//! New objects are bump-allocated in the nursery. A minor collection moves the survivors to the
//! old generation, where objects never move again and are freed by marking.
//!
//! Allocation never collects. When the nursery is full, objects go straight to the old generation
//! and the heap asks for a collection, which the VM starts at the next instruction boundary.
//!
//! Invariant: every slot outside the nursery that holds a nursery pointer is in the remembered
//! set, or belongs to an object in `born_old`.

mod allocate;
mod collect;
#[cfg(feature = "jit")]
mod escape;
pub mod holders;
mod nursery;
mod old_space;
mod room;
mod roots;
mod statistics;
mod symbols;
mod verify;

pub use collect::Collection;
pub use holders::{Graph, Holder, Vertex};
#[cfg(feature = "jit")]
pub use old_space::BLOCK_BYTES;
pub(crate) use room::Account;
pub use roots::{Root, RootTable, Weak};
pub use statistics::Statistics;

use crate::unwinding::Shielded;
use crate::value::{ForeignBox, Object, Pair, Word};
use nursery::Nursery;
use old_space::OldSpace;
use std::cell::{Cell, RefCell, RefMut};
use std::rc::Rc;
use symbols::SymbolTable;

/// A request for memory that the limit or the system refuses.
#[derive(Clone, Copy, Debug)]
pub struct Exhausted {
    pub bytes: usize,
}

/// Stores that may be remembered before the heap asks for a collection.
const REMEMBERED_SET_LIMIT: usize = 1 << 16;

pub struct Heap {
    pub nursery: Nursery,
    /// How far the nursery was filled when a young pointer was last put where an older object or
    /// a root may hold it; see `escape`.
    pub last_young_store: Cell<usize>,
    wants_collection: Cell<bool>,
    old: RefCell<OldSpace>,
    remembered_set: RefCell<Vec<*const Cell<Word>>>,
    /// Objects allocated in the old generation since the last collection, and filled without
    /// the barrier.
    born_old: RefCell<Vec<Word>>,
    roots: Rc<RootTable>,
    holders: RefCell<Vec<std::rc::Weak<dyn Holder>>>,
    symbols: RefCell<SymbolTable>,
    weak: RefCell<Vec<Weak>>,
    young_foreign_objects: RefCell<Vec<Word>>,
    old_foreign_objects: RefCell<Vec<Word>>,
    /// Rust values whose objects have died. Their destructors may run any code, so they wait for
    /// `drop_dead_foreign_objects`.
    dead_foreign_objects: RefCell<Vec<Shielded<ForeignBox>>>,
    external_bytes: Rc<Cell<usize>>,
    /// The size outside the nursery at which the next collection is a full one.
    full_threshold: Cell<usize>,
    limit: Cell<usize>,
    /// The size up to which the system is known to have room.
    assured_bytes: Cell<usize>,
    /// The size that is let pass because an earlier evaluation left it behind; usually zero.
    tolerated_bytes: Cell<usize>,
    literal_changes: Cell<u64>,
    statistics: RefCell<Statistics>,
    stress: Cell<bool>,
    is_sampling: Cell<bool>,
}

impl Heap {
    pub fn new() -> Heap {
        Heap {
            nursery: Nursery::new(),
            last_young_store: Cell::new(0),
            wants_collection: Cell::new(false),
            old: RefCell::new(OldSpace::new()),
            remembered_set: RefCell::default(),
            born_old: RefCell::default(),
            roots: Rc::default(),
            holders: RefCell::default(),
            symbols: RefCell::default(),
            weak: RefCell::default(),
            young_foreign_objects: RefCell::default(),
            old_foreign_objects: RefCell::default(),
            dead_foreign_objects: RefCell::default(),
            external_bytes: Rc::default(),
            full_threshold: Cell::new(collect::MIN_FULL_THRESHOLD),
            limit: Cell::new(usize::MAX),
            assured_bytes: Cell::new(room::GROWTH_STEP),
            tolerated_bytes: Cell::new(0),
            literal_changes: Cell::new(0),
            statistics: RefCell::default(),
            stress: Cell::new(false),
            is_sampling: Cell::new(false),
        }
    }

    /// Asks for a collection after every allocation, and verifies the heap around each.
    pub fn enable_stress(&self) {
        self.stress.set(true);
        self.nursery.close();
    }

    /// Collects often while the heap is small, so that `peak_live_bytes` misses little.
    pub fn enable_sampling(&self) {
        self.is_sampling.set(true);
    }

    pub fn set_limit(&self, bytes: usize) {
        self.limit.set(bytes);
    }

    pub fn limit(&self) -> usize {
        self.limit.get()
    }

    /// The bytes that objects occupy, dead ones that are not yet collected included.
    pub fn bytes(&self) -> usize {
        self.nursery.used_bytes() + self.mature_bytes()
    }

    fn mature_bytes(&self) -> usize {
        self.old.borrow().bytes() + self.external_bytes.get()
    }

    #[inline(always)]
    pub fn wants_collection(&self) -> bool {
        self.wants_collection.get()
    }

    /// Whether the next collection will move `word`.
    #[inline(always)]
    pub fn is_young(&self, word: Word) -> bool {
        self.nursery.contains(word.bits()) && word.is_pointer()
    }

    /// Changes each time young objects move.
    pub fn epoch(&self) -> u64 {
        self.nursery.generation()
    }

    pub fn statistics(&self) -> Statistics {
        self.statistics.borrow().clone()
    }

    /// The write barrier: stores `value` in a slot of a heap object.
    #[inline(always)]
    pub fn store(&self, slot: &Cell<Word>, value: Word) {
        if self.nursery.contains(value.bits()) {
            self.note_young_store();
            if !self.nursery.contains(slot.as_ptr() as u64) {
                self.remember(slot, value);
            }
        }
        slot.set(value);
    }

    #[inline(always)]
    fn note_young_store(&self) {
        if cfg!(feature = "jit") {
            self.last_young_store.set(self.nursery.next.get());
        }
    }

    #[inline(never)]
    fn remember(&self, slot: &Cell<Word>, value: Word) {
        // A slot that holds a young pointer already is in the set.
        if value.is_pointer() && !self.is_young(slot.get()) {
            let mut remembered_set = self.remembered_set.borrow_mut();
            remembered_set.push(slot);
            if remembered_set.len() > REMEMBERED_SET_LIMIT {
                self.wants_collection.set(true);
            }
        }
    }

    /// Pairs have no room for a constant flag, so changes to literal ones are counted instead.
    #[inline(always)]
    pub fn note_pair_change(&self, pair: Pair) {
        if self.is_literal(pair) {
            self.literal_changes.set(self.literal_changes.get() + 1);
        }
    }

    /// Whether changes to `pair` are counted.
    #[inline(always)]
    pub fn is_literal(&self, pair: Pair) -> bool {
        // SAFETY: a pair outside the nursery is old.
        !self.nursery.contains(pair.word().bits()) && unsafe { old_space::is_literal(pair) }
    }

    /// How often a quoted list has been changed. Cached code that may hold it is stale.
    pub fn literal_changes(&self) -> u64 {
        self.literal_changes.get()
    }

    #[inline(always)]
    pub fn root(&self, word: Word) -> Root {
        self.note_young_store();
        Root::new(&self.roots, word, self.is_young(word))
    }

    #[inline(always)]
    pub fn root_table(&self) -> &Rc<RootTable> {
        &self.roots
    }

    /// A reference to an old object that does not keep it alive.
    pub fn weak(&self, object: Object) -> Weak {
        assert!(!self.is_young(object.word()));
        let weak = Weak::new(object.word());
        self.weak.borrow_mut().push(weak.clone());
        weak
    }

    pub fn symbols(&self) -> RefMut<'_, SymbolTable> {
        self.symbols.borrow_mut()
    }

    /// # Safety
    /// `object` must be a foreign object that owns its box, and must be registered only once.
    pub unsafe fn register_foreign(&self, object: Object) {
        let word = object.word();
        let list = if self.is_young(word) {
            &self.young_foreign_objects
        } else {
            &self.old_foreign_objects
        };
        list.borrow_mut().push(word);
    }

    /// How many more bytes may be counted. The host can claim any size for its objects, and the
    /// sums and multiples of the heap's size must not overflow.
    pub(crate) fn external_room(&self) -> usize {
        (usize::MAX / 4).saturating_sub(self.external_bytes.get())
    }

    pub fn adjust_external_bytes(&self, before: usize, after: usize) {
        self.external_bytes.set(self.external_bytes.get() - before + after);
        self.check_growth();
    }

    /// Native code counts against the limit, but the statistics keep it apart from the heap.
    #[cfg(feature = "jit")]
    pub fn adjust_native_code_bytes(&self, before: usize, after: usize) {
        let bytes = self.statistics.borrow().native_code_bytes - before + after;
        self.statistics.borrow_mut().native_code_bytes = bytes;
        self.adjust_external_bytes(before, after);
    }

    fn check_growth(&self) {
        if self.mature_bytes() > self.full_collection_size().min(self.assured_bytes.get()) {
            self.wants_collection.set(true);
        }
    }

    pub fn has_dead_foreign_objects(&self) -> bool {
        !self.dead_foreign_objects.borrow().is_empty()
    }

    /// Runs the destructors of collected Rust values. They may run Lisp, and so collect.
    pub fn drop_dead_foreign_objects(&self) {
        drop(self.dead_foreign_objects.take());
    }
}

impl Drop for Heap {
    fn drop(&mut self) {
        self.roots.orphan();
        for foreign in
            self.young_foreign_objects.take().into_iter().chain(self.old_foreign_objects.take())
        {
            // SAFETY: these objects are intact, and each is on one list, once.
            unsafe { self.retire_foreign(foreign) };
        }
    }
}
