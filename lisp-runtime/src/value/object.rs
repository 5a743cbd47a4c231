//! Views of pairs and of objects with a header. A view is a word whose type has been checked.

use super::{Header, Kind, Word, tag};
use crate::heap::Heap;
use std::cell::Cell;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pair(Word);

impl Pair {
    #[inline(always)]
    pub fn word(self) -> Word {
        self.0
    }

    #[inline(always)]
    pub fn slots(&self) -> &[Cell<Word>; 2] {
        // SAFETY: only `Word::as_pair` makes a `Pair`, after checking the tag, and the object
        // has not moved (contract 1).
        unsafe { &*((self.0.bits() - tag::PAIR) as *const [Cell<Word>; 2]) }
    }

    #[inline(always)]
    pub fn car(self) -> Word {
        self.slots()[0].get()
    }

    #[inline(always)]
    pub fn cdr(self) -> Word {
        self.slots()[1].get()
    }

    #[inline(always)]
    pub fn set_car(self, heap: &Heap, value: Word) {
        heap.note_pair_change(self);
        heap.store(&self.slots()[0], value);
    }

    #[inline(always)]
    pub fn set_cdr(self, heap: &Heap, value: Word) {
        heap.note_pair_change(self);
        heap.store(&self.slots()[1], value);
    }
}

/// Anything with a header.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Object(*mut Word);

impl Object {
    /// # Safety
    /// `start` must address the header of a live object.
    #[inline(always)]
    pub unsafe fn at(start: *mut Word) -> Object {
        Object(start)
    }

    #[inline(always)]
    pub fn start(self) -> *mut Word {
        self.0
    }

    #[inline(always)]
    pub fn word(self) -> Word {
        // SAFETY: the object is live, and its kind decides its tag.
        unsafe { Word::from_bits(self.0 as u64 + self.kind().tag()) }
    }

    #[inline(always)]
    pub fn header(self) -> Header {
        // SAFETY: an `Object` addresses a header, and has not moved (contract 1).
        unsafe { self.0.cast::<Header>().read() }
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        self.header().kind()
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.header().len()
    }

    /// Makes a string, vector or bytevector a constant.
    pub fn freeze(self) {
        debug_assert!(matches!(self.kind(), Kind::String | Kind::Vector | Kind::Bytevector));
        // SAFETY: an `Object` addresses a header, and the flag does not change its size.
        unsafe { self.0.cast::<Header>().write(self.header().with_flag(true)) }
    }

    /// The slots that hold values; none for raw contents. Store with `Heap::store`.
    #[inline(always)]
    pub fn slots(&self) -> &[Cell<Word>] {
        let count = match self.kind() {
            // SAFETY: the first slot of a code object counts the slots before its instructions.
            Kind::Code => unsafe { self.0.add(1).read().bits() as usize >> 2 },
            kind if kind.has_slots() => self.len(),
            _ => 0,
        };
        // SAFETY: `count` initialised words follow the header.
        unsafe { std::slice::from_raw_parts(self.0.add(1).cast(), count) }
    }

    #[inline(always)]
    pub fn get(self, slot: usize) -> Word {
        self.slots()[slot].get()
    }

    #[inline(always)]
    pub fn set(self, heap: &Heap, slot: usize, value: Word) {
        heap.store(&self.slots()[slot], value);
    }

    pub fn iter(self) -> impl DoubleEndedIterator<Item = Word> + ExactSizeIterator + Clone {
        (0..self.slots().len()).map(move |slot| self.get(slot))
    }

    /// The code object of a closure.
    #[inline(always)]
    pub fn code(self) -> Option<Word> {
        // SAFETY: `bytecode::Code` puts its own word before every entry point.
        (self.kind() == Kind::Closure)
            .then(|| unsafe { self.get(super::slot::ENTRY).to_address::<Word>().sub(1).read() })
    }

    /// The contents of a float or a bignum, least significant limb first.
    #[inline]
    pub fn raw_words(&self) -> &[u64] {
        let count = if matches!(self.kind(), Kind::Float | Kind::Bignum) { self.len() } else { 0 };
        // SAFETY: `count` initialised words follow the header, and numbers never change.
        unsafe { std::slice::from_raw_parts(self.0.add(1).cast(), count) }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Vector(Object);

impl Vector {
    #[inline(always)]
    pub fn word(self) -> Word {
        self.0.word()
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn is_constant(self) -> bool {
        self.0.header().flag()
    }

    /// Store with `Heap::store`.
    #[inline(always)]
    pub fn slots(&self) -> &[Cell<Word>] {
        // SAFETY: the header of a vector counts the initialised slots that follow it.
        unsafe { std::slice::from_raw_parts(self.0.0.add(1).cast(), self.len()) }
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Option<Word> {
        self.slots().get(index).map(Cell::get)
    }

    /// The caller has checked `index`.
    #[inline(always)]
    pub fn set(self, heap: &Heap, index: usize, value: Word) {
        heap.store(&self.slots()[index], value);
    }

    pub fn iter(self) -> impl DoubleEndedIterator<Item = Word> + ExactSizeIterator + Clone {
        (0..self.len()).map(move |index| self.slots()[index].get())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Symbol(Object);

impl Symbol {
    #[inline(always)]
    pub fn word(self) -> Word {
        self.0.word()
    }

    #[inline]
    pub fn name(&self) -> &str {
        // SAFETY: the heap copied these bytes from a `str`, and symbols never change.
        unsafe {
            std::str::from_utf8_unchecked(std::slice::from_raw_parts(
                self.0.0.add(1).cast(),
                self.0.len(),
            ))
        }
    }

    pub fn is_interned(self) -> bool {
        !self.0.header().flag()
    }
}

/// Its slots are its name and a vector of field names, all symbols.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct RecordType(Object);

impl RecordType {
    pub fn new(heap: &Heap, name: Symbol, fields: Vector) -> RecordType {
        RecordType(heap.old_object(Kind::RecordType, &[name.word(), fields.word()]))
    }

    pub fn word(self) -> Word {
        self.0.word()
    }

    pub fn name(self) -> Symbol {
        Symbol(Object(self.0.get(0).start()))
    }

    /// Whether its name is `name`, with or without the customary angle brackets.
    pub fn is_named(self, name: &str) -> bool {
        let own = self.name();
        own.name() == name
            || own.name().strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) == Some(name)
    }

    /// Whether the library made this type for its own use, with `#f` for the fields' names.
    pub fn is_opaque(self) -> bool {
        self.field_names().get(0) == Some(Word::FALSE)
    }

    pub fn field_names(self) -> Vector {
        Vector(Object(self.0.get(1).start()))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Record(Object);

impl Record {
    /// A record whose fields are all unspecified.
    #[inline]
    pub fn new(heap: &Heap, record_type: RecordType) -> Record {
        let fields = record_type.field_names().len();
        let record = heap.filled_object(Kind::Record, 1 + fields, Word::UNSPECIFIED);
        record.set(heap, 0, record_type.word());
        Record(record)
    }

    #[inline(always)]
    pub fn word(self) -> Word {
        self.0.word()
    }

    #[inline(always)]
    pub fn record_type(self) -> RecordType {
        // SAFETY: the first slot of a record holds its type.
        RecordType(Object(unsafe { (self.0.0.add(1).read().bits() - tag::OBJECT) as *mut Word }))
    }

    /// Store with `Heap::store`.
    #[inline(always)]
    pub fn fields(&self) -> &[Cell<Word>] {
        // SAFETY: the header counts the type and the initialised fields after it.
        unsafe { std::slice::from_raw_parts(self.0.0.add(2).cast(), self.0.len() - 1) }
    }
}

impl Word {
    #[inline(always)]
    pub fn as_pair(self) -> Option<Pair> {
        if self.is_pair() { Some(Pair(self)) } else { None }
    }

    #[inline(always)]
    pub fn as_object(self) -> Option<Object> {
        if self.is_data_object() || self.is_procedure() { Some(Object(self.start())) } else { None }
    }

    #[inline(always)]
    pub fn as_kind(self, kind: Kind) -> Option<Object> {
        let start = self.bits().wrapping_sub(kind.tag());
        let object = Object(start as *mut Word);
        if start & tag::MASK == 0 && object.kind() as u8 == kind as u8 {
            Some(object)
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn as_vector(self) -> Option<Vector> {
        self.as_kind(Kind::Vector).map(Vector)
    }

    #[inline(always)]
    pub fn as_symbol(self) -> Option<Symbol> {
        self.as_kind(Kind::Symbol).map(Symbol)
    }

    #[inline(always)]
    pub fn as_record(self) -> Option<Record> {
        self.as_kind(Kind::Record).map(Record)
    }

    #[inline(always)]
    pub fn as_record_type(self) -> Option<RecordType> {
        self.as_kind(Kind::RecordType).map(RecordType)
    }

    /// The pairs along the `cdr` chain. Endless for a circular list: see `list_length`.
    pub fn pairs(self) -> impl Iterator<Item = Pair> + Clone {
        std::iter::successors(self.as_pair(), |pair| pair.cdr().as_pair())
    }

    /// The length of a proper list; `None` for a dotted or circular one.
    pub fn list_length(self) -> Option<usize> {
        // Brent's method: a cycle comes back to a landmark that moves at each power of two.
        let (mut rest, mut landmark, mut length) = (self, self, 0usize);
        while let Some(pair) = rest.as_pair() {
            rest = pair.cdr();
            length += 1;
            if rest == landmark {
                return None;
            }
            if length & (length - 1) == 0 {
                landmark = rest;
            }
        }
        (rest == Word::NIL).then_some(length)
    }
}

impl Heap {
    /// A vector of `length` copies of `fill`.
    pub fn vector(&self, length: usize, fill: Word) -> Result<Vector, crate::heap::Exhausted> {
        self.sized_object(Kind::Vector, length, fill).map(Vector)
    }

    pub fn vector_from(
        &self,
        items: impl ExactSizeIterator<Item = Word>,
    ) -> Result<Vector, crate::heap::Exhausted> {
        let vector = self.vector(items.len(), Word::ZERO)?;
        vector.slots().iter().zip(items).for_each(|(slot, item)| self.store(slot, item));
        Ok(vector)
    }

    /// A symbol that is `eq?` to no other.
    pub fn uninterned_symbol(&self, name: &str) -> Symbol {
        Symbol(self.symbol_object(name, true))
    }

    /// The one symbol with this name.
    pub fn symbol(&self, name: &str) -> Symbol {
        self.symbols().intern(name, || Symbol(self.symbol_object(name, false)))
    }
}

impl Object {
    /// For a record constructor: whether its `count` arguments are simply the record's fields.
    pub fn fills_all_fields_in_order(self, count: usize) -> bool {
        let record_type = self.get(super::slot::OF_TYPE).as_record_type();
        let indexes = self.get(super::slot::FIELD).as_vector();
        record_type.is_some_and(|record_type| record_type.field_names().len() == count)
            && indexes.is_some_and(|indexes| indexes.iter().eq((0..count).map(Word::count)))
    }
}
