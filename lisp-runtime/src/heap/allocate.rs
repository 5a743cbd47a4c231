//! Constructors for objects. Those of a fixed, small size cannot fail: the memory limit catches
//! up with them at the next collection. Those whose size a script chooses check it first.

use super::old_space::MAX_SMALL_WORDS;
use super::{Exhausted, Heap};
use crate::value::{Element, Header, Kind, Object, Word, tag};

/// Larger objects start in the old generation, so that they are never copied.
const MAX_YOUNG_WORDS: usize = 8 << 10;

impl Heap {
    /// Room for `words` words, if that takes no more than a pointer bump.
    #[inline(always)]
    pub fn try_allocate(&self, words: usize) -> Option<*mut Word> {
        self.nursery.allocate(words)
    }

    /// Room for an object with this tag.
    ///
    /// # Safety
    /// The caller must make it such an object, of `words` words, before anything collects.
    #[inline(always)]
    pub unsafe fn allocate(&self, words: usize, tag: u64) -> *mut Word {
        match self.nursery.allocate(words) {
            Some(start) => start,
            // SAFETY: the caller's promise.
            None => unsafe { self.allocate_when_full(words, tag) },
        }
    }

    /// # Safety
    /// As for `allocate`.
    #[cold]
    unsafe fn allocate_when_full(&self, words: usize, tag: u64) -> *mut Word {
        self.wants_collection.set(true);
        let young = self.nursery.allocate_from_reserve(words);
        // SAFETY: the caller's promise.
        young.unwrap_or_else(|| unsafe { self.allocate_old(words, tag) })
    }

    /// # Safety
    /// As for `allocate`.
    unsafe fn allocate_old(&self, words: usize, tag: u64) -> *mut Word {
        let start = self.old.borrow_mut().allocate(words);
        // SAFETY: the caller's promise.
        unsafe { self.note_born_old(start, tag) }
    }

    /// # Safety
    /// `start` must be freshly allocated in the old generation, and the rest is as for `allocate`.
    unsafe fn note_born_old(&self, start: *mut Word, tag: u64) -> *mut Word {
        // SAFETY: the caller initialises the object before the next collection reads the list.
        self.born_old.borrow_mut().push(unsafe { Word::from_bits(start as u64 + tag) });
        self.note_young_store();
        if self.stress.get() {
            self.wants_collection.set(true);
        }
        self.check_growth();
        start
    }

    /// # Safety
    /// The caller must write the header that it gets, and the contents, before anything collects.
    #[inline]
    unsafe fn allocate_checked(
        &self,
        kind: Kind,
        length: usize,
    ) -> Result<(*mut Word, Header), Exhausted> {
        let refusal = Exhausted { bytes: length.saturating_mul(size_of::<Word>()) };
        if length > Header::MAX_LENGTH {
            return Err(refusal);
        }
        let header = Header::new(kind, length);
        let words = header.words();
        if words > MAX_SMALL_WORDS {
            self.reserve_with_overhead(words * size_of::<Word>(), 0)?;
        }
        if words <= MAX_YOUNG_WORDS {
            // SAFETY: the caller's promise.
            return Ok((unsafe { self.allocate(words, kind.tag()) }, header));
        }
        let start = self.old.borrow_mut().allocate_large(words).ok_or(refusal)?;
        // SAFETY: the memory is fresh, and the caller promises the rest.
        Ok((unsafe { self.note_born_old(start, kind.tag()) }, header))
    }

    /// A pair, if that takes no more than a pointer bump.
    #[inline(always)]
    pub fn try_cons(&self, car: Word, cdr: Word) -> Option<Word> {
        // SAFETY: the nursery gave two words.
        self.nursery.allocate(2).map(|start| unsafe { write_pair(start, car, cdr) })
    }

    #[inline(always)]
    pub fn cons(&self, car: Word, cdr: Word) -> Word {
        // SAFETY: `allocate` gave two words.
        unsafe { write_pair(self.allocate(2, tag::PAIR), car, cdr) }
    }

    /// A pair of a quoted list.
    pub fn literal_pair(&self, car: Word, cdr: Word) -> Word {
        let start = self.old.borrow_mut().allocate_literal_pair();
        // SAFETY: the cell has two words.
        unsafe { write_pair(self.note_born_old(start, tag::PAIR), car, cdr) }
    }

    /// The list of `items`, ending in `tail`.
    pub fn list_onto(&self, items: impl DoubleEndedIterator<Item = Word>, tail: Word) -> Word {
        items.rfold(tail, |rest, item| self.cons(item, rest))
    }

    pub fn list(&self, items: &[Word]) -> Word {
        self.list_onto(items.iter().copied(), Word::NIL)
    }

    #[inline(always)]
    pub fn float(&self, value: f64) -> Word {
        Word::immediate_float(value).unwrap_or_else(|| self.boxed_float(value))
    }

    #[cold]
    fn boxed_float(&self, value: f64) -> Word {
        // SAFETY: `allocate` gave room for the header and one word.
        unsafe {
            write_object(self.allocate(2, tag::OBJECT), Header::new(Kind::Float, 1), &[value])
        }
        .word()
    }

    /// An integer outside the fixnum range. `limbs` has no leading zero.
    pub fn bignum(&self, is_negative: bool, limbs: &[u64]) -> Result<Word, Exhausted> {
        // SAFETY: there is room for the header and the limbs, and both are written at once.
        unsafe {
            let (start, header) = self.allocate_checked(Kind::Bignum, limbs.len())?;
            Ok(write_object(start, header.with_flag(is_negative), limbs).word())
        }
    }

    /// An object of a kind with slots.
    #[inline(always)]
    pub fn object(&self, kind: Kind, slots: &[Word]) -> Object {
        assert!(kind.has_slots());
        let header = Header::new(kind, slots.len());
        // SAFETY: there is room for the header and the slots.
        unsafe { write_object(self.allocate(header.words(), kind.tag()), header, slots) }
    }

    /// Whether the nursery can give `words` words without asking for a collection.
    #[inline(always)]
    pub fn has_room(&self, words: usize) -> bool {
        self.nursery.next.get() + words * size_of::<Word>() <= self.nursery.limit.get()
    }

    /// An object whose slots hold whatever the nursery held.
    ///
    /// # Safety
    /// The caller must fill every slot before anything reads one or collects.
    #[inline(always)]
    pub unsafe fn blank_object(&self, kind: Kind, length: usize) -> Object {
        let header = Header::new(kind, length);
        // SAFETY: there is room for the header.
        unsafe { write_object::<Word>(self.allocate(header.words(), kind.tag()), header, &[]) }
    }

    /// Like `object`, for one that must never move.
    pub fn old_object(&self, kind: Kind, slots: &[Word]) -> Object {
        assert!(kind.has_slots());
        let header = Header::new(kind, slots.len());
        // SAFETY: there is room for the header and the slots.
        unsafe { write_object(self.allocate_old(header.words(), kind.tag()), header, slots) }
    }

    /// An object with `length` slots, a number that the source code bounds.
    #[inline(always)]
    pub fn filled_object(&self, kind: Kind, length: usize, fill: Word) -> Object {
        assert!(kind.has_slots());
        let header = Header::new(kind, length);
        // SAFETY: there is room for the header and the slots.
        unsafe { fill_object(self.allocate(header.words(), kind.tag()), header, fill) }
    }

    /// An object with `length` slots, a number that a script chose.
    #[inline]
    pub fn sized_object(&self, kind: Kind, length: usize, fill: Word) -> Result<Object, Exhausted> {
        assert!(kind.has_slots());
        // SAFETY: there is room for the header and the slots, and both are written at once.
        unsafe {
            let (start, header) = self.allocate_checked(kind, length)?;
            Ok(fill_object(start, header, fill))
        }
    }

    #[inline]
    pub fn zeroed_buffer<T: Element>(&self, length: usize) -> Result<Object, Exhausted> {
        // SAFETY: the whole object is written at once, and zero is a valid `Element`.
        unsafe {
            let (start, header) = self.allocate_checked(T::KIND, length)?;
            Ok(fill_object(start, header, Word::ZERO))
        }
    }

    pub fn symbol_object(&self, name: &str, is_uninterned: bool) -> Object {
        let header = Header::new(Kind::Symbol, name.len()).with_flag(is_uninterned);
        if !is_uninterned {
            self.adjust_external_bytes(0, super::symbols::ENTRY_BYTES);
        }
        // SAFETY: there is room for the header and the bytes.
        unsafe {
            write_object(self.allocate_old(header.words(), tag::OBJECT), header, name.as_bytes())
        }
    }

    /// What `values` returns: one result is itself.
    #[inline]
    pub fn values(&self, results: &[Word]) -> Word {
        match results {
            [single] => *single,
            _ => self.object(Kind::Values, results).word(),
        }
    }

    /// A procedure that is no closure. `slots` follow the entry slot, which points to a zero
    /// word; no instruction is zero, so the VM's fast path for closures passes it over.
    #[inline(always)]
    pub fn procedure(&self, kind: Kind, slots: &[Word]) -> Word {
        static NO_ENTRY: u64 = 0;
        assert!(kind.is_procedure() && kind != Kind::Closure);
        // SAFETY: the entry and the slots are all written here.
        let procedure = unsafe { self.blank_object(kind, 1 + slots.len()) };
        // A new object needs no barrier: it is young, or on the `born_old` list.
        procedure.slots()[0].set(Word::from_address(&NO_ENTRY));
        procedure.slots()[1..].iter().zip(slots).for_each(|(slot, &word)| slot.set(word));
        procedure.word()
    }
}

/// # Safety
/// `start` must be two freshly allocated words.
#[inline(always)]
unsafe fn write_pair(start: *mut Word, car: Word, cdr: Word) -> Word {
    // SAFETY: the caller guarantees the room.
    unsafe {
        start.write(car);
        start.add(1).write(cdr);
        Word::from_bits(start as u64 + tag::PAIR)
    }
}

/// # Safety
/// `start` must be `header.words()` freshly allocated words, and `contents` must fit the header.
#[inline(always)]
unsafe fn write_object<T>(start: *mut Word, header: Header, contents: &[T]) -> Object {
    // SAFETY: the caller guarantees the room.
    unsafe {
        start.cast::<Header>().write(header);
        start.add(1).cast::<T>().copy_from_nonoverlapping(contents.as_ptr(), contents.len());
        Object::at(start)
    }
}

/// # Safety
/// `start` must be `header.words()` freshly allocated words.
#[inline(always)]
unsafe fn fill_object(start: *mut Word, header: Header, fill: Word) -> Object {
    // SAFETY: the caller guarantees the room.
    unsafe {
        start.cast::<Header>().write(header);
        for index in 1..header.words() {
            start.add(index).write(fill);
        }
        Object::at(start)
    }
}
