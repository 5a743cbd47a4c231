//! References into the heap from Rust that stay valid across collections.

use crate::value::Word;
use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{self, Rc};

/// The slots of all roots of one heap. It outlives the heap if a root does.
#[derive(Default)]
pub struct RootTable {
    slots: RefCell<Slots>,
    /// The interpreter that the heap belongs to.
    pub owner: OnceCell<rc::Weak<dyn Any>>,
}

#[derive(Default)]
struct Slots {
    words: Vec<Cell<Word>>,
    free: Vec<u32>,
    /// The slots that may point into the nursery, so that a minor collection skips the rest.
    young: Vec<u32>,
    is_listed_young: Vec<bool>,
}

impl RootTable {
    pub(super) fn for_each_young(&self, mut visit: impl FnMut(&Cell<Word>)) {
        let slots = &mut *self.slots.borrow_mut();
        for index in slots.young.drain(..) {
            slots.is_listed_young[index as usize] = false;
            visit(&slots.words[index as usize]);
        }
    }

    pub(super) fn with_slots(&self, visit: impl FnOnce(&[Cell<Word>])) {
        visit(&self.slots.borrow().words);
    }

    /// The heap is going away: from now on its roots hold `Word::UNBOUND`.
    pub(super) fn orphan(&self) {
        self.slots.borrow().words.iter().for_each(|slot| slot.set(Word::UNBOUND));
    }
}

/// Keeps a value alive, and follows it when it moves.
pub struct Root {
    table: Rc<RootTable>,
    /// An immediate value itself, or the index of a slot, shifted and tagged as a pointer.
    contents: u64,
}

impl Root {
    #[inline(always)]
    pub(super) fn new(table: &Rc<RootTable>, word: Word, may_be_young: bool) -> Root {
        let contents =
            if word.is_pointer() { Self::occupy(table, word, may_be_young) } else { word.bits() };
        Root { table: Rc::clone(table), contents }
    }

    fn occupy(table: &RootTable, word: Word, may_be_young: bool) -> u64 {
        let slots = &mut *table.slots.borrow_mut();
        let index = slots.free.pop().unwrap_or_else(|| {
            slots.words.push(Cell::new(Word::ZERO));
            slots.is_listed_young.push(false);
            slots.words.len() as u32 - 1
        });
        slots.words[index as usize].set(word);
        if may_be_young && !std::mem::replace(&mut slots.is_listed_young[index as usize], true) {
            slots.young.push(index);
        }
        u64::from(index) << 3 | 1
    }

    #[inline(always)]
    fn index(&self) -> Option<usize> {
        (self.contents & 7 == 1).then_some((self.contents >> 3) as usize)
    }

    /// Its slot, if it has one in `table`.
    pub(super) fn index_in(&self, table: &Rc<RootTable>) -> Option<usize> {
        self.index().filter(|_| Rc::ptr_eq(&self.table, table))
    }

    /// The value now, or `Word::UNBOUND` if it was an object of a heap that has been dropped.
    #[inline(always)]
    pub fn get(&self) -> Word {
        match self.index() {
            Some(index) => self.table.slots.borrow().words[index].get(),
            // SAFETY: without a slot, `contents` is an immediate word.
            None => unsafe { Word::from_bits(self.contents) },
        }
    }

    #[inline]
    pub fn table(&self) -> &Rc<RootTable> {
        &self.table
    }

    /// Roots another value of the same heap.
    #[inline]
    pub fn sibling(&self, word: Word) -> Root {
        Root::new(&self.table, word, true)
    }

    fn release(&self, index: usize) {
        let mut slots = self.table.slots.borrow_mut();
        slots.words[index].set(Word::ZERO);
        slots.free.push(index as u32);
    }
}

impl Clone for Root {
    #[inline]
    fn clone(&self) -> Root {
        self.sibling(self.get())
    }
}

impl Drop for Root {
    #[inline]
    fn drop(&mut self) {
        if let Some(index) = self.index() {
            self.release(index);
        }
    }
}

/// Refers to an old object for as long as something else keeps it alive.
#[derive(Clone)]
pub struct Weak(Rc<Cell<Option<Word>>>);

impl Weak {
    pub(super) fn new(word: Word) -> Weak {
        Weak(Rc::new(Cell::new(Some(word))))
    }

    pub fn get(&self) -> Option<Word> {
        self.0.get()
    }

    /// Clears the reference if its object is dead, and says whether the heap must still track it.
    pub(super) fn survive(&self, is_live: impl Fn(Word) -> bool) -> bool {
        self.0.set(self.0.get().filter(|&word| is_live(word)));
        self.0.get().is_some() && Rc::strong_count(&self.0) > 1
    }
}
