//! Which interpreter is running, for each strand of the thread.

use crate::rust_stack::{self, Strand};
use crate::sorted_map::SortedMap;
use std::any::Any;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::rc::{Rc, Weak};

type Owner = Option<Weak<dyn Any>>;

// Each is empty between evaluations. With no destructors, they can be used while the thread ends.
thread_local! {
    static ON_THREAD: ManuallyDrop<Cell<Owner>> = const { ManuallyDrop::new(Cell::new(None)) };
    static ELSEWHERE: ManuallyDrop<RefCell<SortedMap<Weak<dyn Any>>>> =
        const { ManuallyDrop::new(RefCell::new(SortedMap::new())) };
}

/// The owner of the heap whose code has called the caller. A stack that the host has made runs
/// inside whatever the thread's own is doing.
#[inline]
pub(crate) fn running_owner() -> Option<Rc<dyn Any>> {
    let elsewhere = ELSEWHERE.with(|all| match &*all.borrow() {
        all if all.is_empty() => None,
        all => all.get(rust_stack::strand()?.number())?.upgrade(),
    });
    elsewhere.or_else(|| {
        ON_THREAD.with(|running| {
            let owner = running.take();
            let upgraded = owner.as_ref().and_then(Weak::upgrade);
            running.set(owner);
            upgraded
        })
    })
}

/// Marks an interpreter as running until this is dropped.
pub(super) struct Running {
    strand: Strand,
    outer: Owner,
}

impl Running {
    #[inline(always)]
    pub fn begin(strand: Strand, owner: Owner) -> Running {
        Running { strand, outer: replace(strand, owner) }
    }
}

impl Drop for Running {
    #[inline(always)]
    fn drop(&mut self) {
        replace(self.strand, self.outer.take());
    }
}

#[inline(always)]
fn replace(strand: Strand, owner: Owner) -> Owner {
    match strand {
        Strand::THREAD => ON_THREAD.with(|running| running.replace(owner)),
        _ => replace_elsewhere(strand, owner),
    }
}

#[cold]
fn replace_elsewhere(strand: Strand, owner: Owner) -> Owner {
    ELSEWHERE.with(|all| match owner {
        Some(owner) => all.borrow_mut().insert(strand.number(), owner),
        None => all.borrow_mut().remove(strand.number()),
    })
}
