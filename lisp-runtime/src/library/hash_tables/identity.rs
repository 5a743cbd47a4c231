//! Numbers that stay with an object when it moves, for `hash` and `hash-by-identity`.
//!
//! Each object is given a serial number when it is first asked for one. A young object is rooted
//! until we have learnt where it moved to; an old one is known by its address and not kept alive.
//! A later object at that address inherits the number, which does a hash no harm and keeps the
//! map within the size of the heap.

use super::hashing::Seed;
use crate::context::Context;
use crate::heap::Root;
use crate::library::equivalence::BUFFER_STRIDE;
use crate::value::Word;
use hashbrown::HashMap;
use rapidhash::fast::RandomState;
use std::cell::RefCell;

const BYTES_PER_ENTRY: usize = 20;

#[derive(Default)]
struct Serials {
    old: HashMap<u64, u64, RandomState>,
    young: HashMap<u64, (Root, u64), RandomState>,
    /// The heap's epoch when the addresses in `young` were taken.
    epoch: u64,
    issued: u64,
}

/// The lasting number of a value in the heap.
pub(super) fn identity(cx: &Context, object: Word) -> u64 {
    if let Some(symbol) = object.as_symbol() {
        cx.meter.owe(symbol.name().len() / (4 * BUFFER_STRIDE));
        return Seed::fixed().bytes(symbol.name().as_bytes());
    }
    let serials = cx.state::<RefCell<Serials>>();
    let Serials { old, young, epoch, issued } = &mut *serials.borrow_mut();
    let bytes_before = old.capacity() * BYTES_PER_ENTRY;
    if *epoch != cx.heap.epoch() {
        *epoch = cx.heap.epoch();
        for (root, serial) in std::mem::take(young).values() {
            old.insert(root.get().bits(), *serial);
        }
    }
    *issued += 1;
    let serial = if cx.heap.is_young(object) {
        young.entry(object.bits()).or_insert_with(|| (cx.heap.root(object), *issued)).1
    } else {
        *old.entry(object.bits()).or_insert(*issued)
    };
    cx.heap.adjust_external_bytes(bytes_before, old.capacity() * BYTES_PER_ENTRY);
    serial
}
