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

pub trait Native: Any {
    /// What the printer shows between `#<` and `>`.
    fn type_name(&self) -> &str;

    /// For a value whose roots may lead back to its own object.
    fn as_holder(&self) -> Option<&dyn Holder> {
        None
    }
}

/// What the first slot of a native object points to.
pub struct NativeBox {
    /// The memory outside the heap that the value holds.
    pub bytes: Cell<usize>,
    pub value: Box<dyn Native>,
    /// That of the value, which would take a virtual call to ask.
    type_id: TypeId,
}

pub struct NativeObject<T: ?Sized>(Object, PhantomData<*const T>);

impl<T: ?Sized> Clone for NativeObject<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for NativeObject<T> {}

impl<T: ?Sized> NativeObject<T> {
    #[inline(always)]
    pub fn word(self) -> Word {
        self.0.word()
    }

    #[inline(always)]
    fn native_box(&self) -> &NativeBox {
        // SAFETY: `Heap::native` stored this address, and the box outlives its object.
        unsafe { &*self.0.start().add(1).read().to_address::<NativeBox>() }
    }

    /// One of the values given to `Heap::native`.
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
        let native = self.native_box();
        let own = size_of::<NativeBox>() + size_of_val(&*native.value);
        let total = own + bytes.min(heap.external_room() + native.bytes.get());
        heap.adjust_external_bytes(native.bytes.replace(total), total);
    }
}

impl NativeObject<dyn Native> {
    pub fn type_name(&self) -> &str {
        self.native_box().value.type_name()
    }

    pub fn as_holder(&self) -> Option<&dyn Holder> {
        self.native_box().value.as_holder()
    }
}

impl<T: Native> Deref for NativeObject<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        let value: *const dyn Native = &*self.native_box().value;
        // SAFETY: `as_native` and `Heap::native` make this view only for a `T`.
        unsafe { &*value.cast::<T>() }
    }
}

impl Word {
    #[inline]
    pub fn as_any_native(self) -> Option<NativeObject<dyn Native>> {
        self.as_kind(Kind::Native).map(|object| NativeObject(object, PhantomData))
    }

    #[inline]
    pub fn as_native<T: Native>(self) -> Option<NativeObject<T>> {
        let object = self.as_any_native()?;
        (object.native_box().type_id == TypeId::of::<T>())
            .then_some(NativeObject(object.0, PhantomData))
    }
}

impl Heap {
    /// Gives `value` to the heap, with `slots` for the Lisp values that belong to it.
    pub fn native<T: Native>(&self, value: T, slots: &[Word]) -> NativeObject<T> {
        let native = Box::new(NativeBox {
            bytes: Cell::new(0),
            value: Box::new(value),
            type_id: TypeId::of::<T>(),
        });
        let object = self.filled_object(Kind::Native, 1 + slots.len(), Word::ZERO);
        object.slots()[0].set(Word::from_address(Box::into_raw(native)));
        // SAFETY: the object is new, and owns the box in its first slot.
        unsafe { self.register_native(object) };
        let view = NativeObject::<T>(object, PhantomData);
        for (index, &word) in slots.iter().enumerate() {
            view.set_slot(self, index, word);
        }
        view.set_external_bytes(self, 0);
        view
    }
}
