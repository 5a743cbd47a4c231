//! Rust values that the heap owns: ports, hash tables, host closures and the like.
//!
//! The Rust value never moves and holds no words. Lisp values that it needs go in the slots of
//! its object, where the collector sees them. It is dropped once, after the object has died.

use super::{Kind, Object, Word};
use crate::heap::{Heap, Holder};
use std::any::{Any, TypeId};
use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Deref;

pub trait Foreign: Any {
    /// What the printer shows between `#<` and `>`.
    fn type_name(&self) -> &str;

    /// For a value whose roots may lead back to its own object.
    fn as_holder(&self) -> Option<&dyn Holder> {
        None
    }
}

/// What the first slot of a foreign object points to.
pub struct ForeignBox {
    /// The memory outside the heap that the value holds.
    pub bytes: Cell<usize>,
    pub value: Box<dyn Foreign>,
    /// That of the value, which would take a virtual call to ask.
    type_id: TypeId,
}

pub struct ForeignObject<T: ?Sized>(Object, PhantomData<*const T>);

impl<T: ?Sized> Clone for ForeignObject<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for ForeignObject<T> {}

impl<T: ?Sized> ForeignObject<T> {
    #[inline(always)]
    pub fn word(self) -> Word {
        self.0.word()
    }

    #[inline(always)]
    fn foreign_box(&self) -> &ForeignBox {
        // SAFETY: `Heap::foreign` stored this address, and the box outlives its object.
        unsafe { &*self.0.start().add(1).read().to_address::<ForeignBox>() }
    }

    /// One of the values given to `Heap::foreign`.
    #[inline(always)]
    pub fn slot(self, index: usize) -> Word {
        self.0.get(1 + index)
    }

    #[inline(always)]
    pub fn set_slot(self, heap: &Heap, index: usize, value: Word) {
        self.0.set(heap, 1 + index, value);
    }

    /// Tells the heap how much memory the Rust value now holds beyond its own size.
    pub fn set_external_bytes(self, heap: &Heap, bytes: usize) {
        let foreign = self.foreign_box();
        let own = size_of::<ForeignBox>() + size_of_val(&*foreign.value);
        let total = own + bytes.min(heap.external_room() + foreign.bytes.get());
        heap.adjust_external_bytes(foreign.bytes.replace(total), total);
    }
}

impl ForeignObject<dyn Foreign> {
    pub fn type_name(&self) -> &str {
        self.foreign_box().value.type_name()
    }

    pub fn as_holder(&self) -> Option<&dyn Holder> {
        self.foreign_box().value.as_holder()
    }
}

impl<T: Foreign> Deref for ForeignObject<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        let value: *const dyn Foreign = &*self.foreign_box().value;
        // SAFETY: `as_foreign` and `Heap::foreign` make this view only for a `T`.
        unsafe { &*value.cast::<T>() }
    }
}

impl Word {
    #[inline]
    pub fn as_any_foreign(self) -> Option<ForeignObject<dyn Foreign>> {
        self.as_kind(Kind::Foreign).map(|object| ForeignObject(object, PhantomData))
    }

    #[inline]
    pub fn as_foreign<T: Foreign>(self) -> Option<ForeignObject<T>> {
        let object = self.as_any_foreign()?;
        (object.foreign_box().type_id == TypeId::of::<T>())
            .then_some(ForeignObject(object.0, PhantomData))
    }
}

impl Heap {
    /// Gives `value` to the heap, with `slots` for the Lisp values that belong to it.
    pub fn foreign<T: Foreign>(&self, value: T, slots: &[Word]) -> ForeignObject<T> {
        let foreign = Box::new(ForeignBox {
            bytes: Cell::new(0),
            value: Box::new(value),
            type_id: TypeId::of::<T>(),
        });
        let object = self.filled_object(Kind::Foreign, 1 + slots.len(), Word::ZERO);
        object.slots()[0].set(Word::from_address(Box::into_raw(foreign)));
        // SAFETY: the object is new, and owns the box in its first slot.
        unsafe { self.register_foreign(object) };
        let view = ForeignObject::<T>(object, PhantomData);
        for (index, &word) in slots.iter().enumerate() {
            view.set_slot(self, index, word);
        }
        view.set_external_bytes(self, 0);
        view
    }
}
