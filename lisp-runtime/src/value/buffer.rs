//! Strings and bytevectors: fixed-length, mutable arrays of plain elements.
//!
//! A string takes four bytes for each character, which keeps `string-ref` and `string-set!`
//! constant-time for all of Unicode.

use super::{Kind, Object, Word};
use crate::heap::{Exhausted, Heap};
use std::cell::Cell;
use std::fmt::{self, Write};
use std::marker::PhantomData;
use std::ops::Range;

/// The element type of a buffer.
///
/// # Safety
/// `Header::words` must give room for `Self` elements in an object of kind `KIND`, and zeroed
/// memory must be a valid `Self`.
pub unsafe trait Element: Copy + Ord + Default + 'static {
    const KIND: Kind;
}

// SAFETY: a string has four bytes for each unit of its length, and zero is U+0000.
unsafe impl Element for char {
    const KIND: Kind = Kind::String;
}

// SAFETY: a bytevector has one byte for each unit of its length.
unsafe impl Element for u8 {
    const KIND: Kind = Kind::Bytevector;
}

#[derive(Clone, Copy)]
pub struct Buffer<T>(Object, PhantomData<T>);

pub type Text = Buffer<char>;
pub type Bytes = Buffer<u8>;

impl<T: Element> Buffer<T> {
    /// A buffer of zeros.
    #[inline]
    pub fn new(heap: &Heap, length: usize) -> Result<Self, Exhausted> {
        Ok(Buffer(heap.zeroed_buffer::<T>(length)?, PhantomData))
    }

    pub fn from_items(
        heap: &Heap,
        items: impl ExactSizeIterator<Item = T>,
    ) -> Result<Self, Exhausted> {
        let buffer = Self::new(heap, items.len())?;
        buffer.cells().iter().zip(items).for_each(|(cell, item)| cell.set(item));
        Ok(buffer)
    }

    #[inline(always)]
    pub fn of(word: Word) -> Option<Self> {
        word.as_kind(T::KIND).map(|object| Buffer(object, PhantomData))
    }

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

    #[inline(always)]
    pub fn cells(&self) -> &[Cell<T>] {
        // SAFETY: the kind is `T::KIND`, so `len` initialised elements follow the header.
        unsafe { std::slice::from_raw_parts(self.0.start().add(1).cast(), self.len()) }
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Option<T> {
        self.cells().get(index).map(Cell::get)
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = T> + ExactSizeIterator + Clone {
        self.cells().iter().map(Cell::get)
    }

    /// Copies `source[range]` to `at`; the two may overlap. The caller has checked the bounds.
    #[inline]
    pub fn copy_from(self, at: usize, source: Self, range: Range<usize>) {
        let from = &source.cells()[range];
        let to = &self.cells()[at..at + from.len()];
        // SAFETY: both slices are in bounds and of one length, and cells may be written.
        unsafe { std::ptr::copy(from.as_ptr(), to.as_ptr().cast_mut(), from.len()) }
    }

    /// The elements as memory, to compare or hash them at once. `read` must not change them.
    #[inline]
    pub fn with_bytes<R>(self, read: impl FnOnce(&[u8]) -> R) -> R {
        let cells = self.cells();
        // SAFETY: elements have no padding, and nothing writes them while `read` runs.
        read(unsafe { std::slice::from_raw_parts(cells.as_ptr().cast(), size_of_val(cells)) })
    }

    #[inline]
    pub fn has_same_contents(self, other: Self) -> bool {
        self.with_bytes(|left| other.with_bytes(|right| left == right))
    }
}

impl fmt::Display for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().try_for_each(|character| formatter.write_char(character))
    }
}

impl Word {
    #[inline(always)]
    pub fn as_string(self) -> Option<Text> {
        Text::of(self)
    }

    #[inline(always)]
    pub fn as_bytevector(self) -> Option<Bytes> {
        Bytes::of(self)
    }
}

impl Heap {
    pub fn string(&self, text: &str) -> Result<Text, Exhausted> {
        if text.is_ascii() {
            return Text::from_items(self, text.bytes().map(char::from));
        }
        let string = Text::new(self, text.chars().count())?;
        string.cells().iter().zip(text.chars()).for_each(|(cell, character)| cell.set(character));
        Ok(string)
    }

    pub fn bytevector(&self, bytes: &[u8]) -> Result<Bytes, Exhausted> {
        Bytes::from_items(self, bytes.iter().copied())
    }
}
