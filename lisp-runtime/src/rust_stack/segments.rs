//! Finds the stack in use by its address, and moves to a segment when that has no room.
//!
//! Nothing is known of a stack that the host has made, so a call from one moves at once.

use super::{Strand, TooDeep, here, thread};
use crate::sorted_map::SortedMap;
use corosensei::stack::{DefaultStack, Stack};
use std::cell::{Cell, OnceCell, RefCell};
use std::mem::ManuallyDrop;

const SEGMENT_BYTES: usize = 8 << 20;
/// What we use of a segment. The rest is left for the host's callbacks.
const ROOM_BYTES: usize = 6 << 20;
/// What the host's callbacks may have counted on, on a stack that the host has made.
const UNKNOWN_STACK_BYTES: usize = 64 << 20;
const MAX_SEGMENTS: usize = 40;
const MAX_SEGMENTS_FOR_DATA: usize = 100;
/// The least that is left at the end of a thread's stack.
const THREAD_SPARE_BYTES: usize = 256 << 10;
/// A stack with no limit is said to reach down to where the heap may yet grow.
const MAX_THREAD_BYTES: usize = 1 << 30;

/// A stack whose bounds we know.
#[derive(Clone, Copy)]
struct Known {
    low: usize,
    room: Room,
    /// How many segments its strand has used up to and with this one.
    depth: usize,
}

/// The upper part of a known stack, in which we may begin more work.
#[derive(Clone, Copy)]
struct Room {
    floor: usize,
    bytes: usize,
    strand: Strand,
}

impl Room {
    const NONE: Room = Room { floor: 0, bytes: 0, strand: Strand::THREAD };

    #[inline(always)]
    fn contains(self, address: usize) -> bool {
        address.wrapping_sub(self.floor) < self.bytes
    }
}

thread_local! {
    /// That of the stack which was last found to be in use.
    static ROOM: Cell<Room> = const { Cell::new(Room::NONE) };
    static THREAD: OnceCell<Option<Known>> = const { OnceCell::new() };
    /// Those in use, by their low ends. With no destructor, it can be used while the thread ends.
    static SEGMENTS: ManuallyDrop<RefCell<SortedMap<Known>>> =
        const { ManuallyDrop::new(RefCell::new(SortedMap::new())) };
    static STRANDS_BEGUN: Cell<u64> = const { Cell::new(0) };
    /// Kept so that a loop at the edge of a room does not map memory on every turn.
    static SPARE: Cell<Option<DefaultStack>> = const { Cell::new(None) };
}

/// Runs `work` where there is stack to spare. Every recursion whose depth the input decides
/// passes through here at each level.
#[inline(always)]
pub fn with_room<T>(work: impl FnOnce() -> T) -> Result<T, TooDeep> {
    if has_room() { Ok(work()) } else { with_ample_room(work) }
}

/// [`with_room`] with a higher cap, for a walk over data whose depth the host has not limited.
#[inline(always)]
pub fn with_room_for_data<T>(work: impl FnOnce() -> T) -> Result<T, TooDeep> {
    if has_room() { Ok(work()) } else { on_next_segment(MAX_SEGMENTS_FOR_DATA, work) }
}

/// [`with_room`] that tells `work` its strand.
#[inline(always)]
pub fn with_room_on_strand<T>(work: impl FnOnce(Strand) -> T) -> Result<T, TooDeep> {
    if has_room() {
        return Ok(work(ROOM.get().strand));
    }
    with_ample_room(|| work(ROOM.get().strand))
}

/// Runs `work` on a segment of its own.
#[cold]
pub(crate) fn with_ample_room<T>(work: impl FnOnce() -> T) -> Result<T, TooDeep> {
    on_next_segment(MAX_SEGMENTS, work)
}

#[cold]
fn on_next_segment<T>(cap: usize, work: impl FnOnce() -> T) -> Result<T, TooDeep> {
    // Switching stacks takes much code, so it is not generic.
    let (mut work, mut result) = (Some(work), None);
    switch_stacks(cap, &mut || {
        if let Some(work) = work.take() {
            result = Some(work());
        }
    })?;
    result.ok_or(TooDeep)
}

fn switch_stacks(cap: usize, work: &mut dyn FnMut()) -> Result<(), TooDeep> {
    let mut segment = Segment::next(cap)?;
    corosensei::on_stack(segment.stack.as_mut().ok_or(TooDeep)?, work);
    Ok(())
}

/// The caller's strand. It is `None` only outside [`with_room`], on a stack that the host has made.
#[inline(always)]
pub fn strand() -> Option<Strand> {
    let room = ROOM.get();
    if room.contains(here()) { Some(room.strand) } else { locate().map(|it| it.room.strand) }
}

/// Whether half of what lies below the room is used too.
#[cold]
pub(super) fn is_nearly_exhausted() -> bool {
    locate().is_some_and(|known| here() < known.low.midpoint(known.room.floor))
}

#[inline]
fn has_room() -> bool {
    ROOM.get().contains(here()) || find_room()
}

#[cold]
fn find_room() -> bool {
    let room = locate().map(|known| known.room).filter(|room| room.contains(here()));
    room.map(|room| ROOM.set(room)).is_some()
}

#[cold]
fn locate() -> Option<Known> {
    let address = here();
    let holds_it = |it: &Known| (it.low..it.room.floor + it.room.bytes).contains(&address);
    let segment = SEGMENTS.with(|all| all.borrow().last_below(address as u64).copied());
    segment.filter(holds_it).or_else(|| THREAD.with(|it| *it.get_or_init(thread)).filter(holds_it))
}

/// We take the top eighth, and leave the rest to the host's callbacks.
fn thread() -> Option<Known> {
    let bounds = thread::bounds()?;
    let size = bounds.len().min(MAX_THREAD_BYTES);
    let bytes = (size / 8).min(SEGMENT_BYTES).min(size.saturating_sub(THREAD_SPARE_BYTES));
    let room = Room { floor: bounds.end - bytes, bytes, strand: Strand::THREAD };
    Some(Known { low: bounds.end - size, room, depth: 0 })
}

/// A segment that is listed as in use.
struct Segment {
    stack: Option<DefaultStack>,
    /// The room of the stack that the call came from.
    outer: Room,
}

impl Segment {
    fn next(cap: usize) -> Result<Segment, TooDeep> {
        let outer = locate();
        let depth = outer.map_or(0, |outer| outer.depth) + 1;
        if depth > cap {
            return Err(TooDeep);
        }
        // The first segment leaves callbacks as much as they would have had without us.
        let stack = map(match outer {
            None => UNKNOWN_STACK_BYTES,
            Some(thread) if thread.depth == 0 => (here() - thread.low).max(SEGMENT_BYTES),
            Some(_) => SEGMENT_BYTES,
        })?;
        let strand = outer.map(|outer| outer.room.strand).unwrap_or_else(|| {
            STRANDS_BEGUN.set(STRANDS_BEGUN.get() + 1);
            Strand(Strand::THREAD.0.saturating_add(STRANDS_BEGUN.get()))
        });
        let (low, floor) = (stack.limit().get(), stack.base().get() - ROOM_BYTES);
        let room = Room { floor, bytes: ROOM_BYTES, strand };
        SEGMENTS.with(|all| all.borrow_mut().insert(low as u64, Known { low, room, depth }));
        ROOM.set(room);
        Ok(Segment { stack: Some(stack), outer: outer.map_or(Room::NONE, |outer| outer.room) })
    }
}

/// Only the pages that are used take memory, but the system may limit addresses too.
fn map(bytes: usize) -> Result<DefaultStack, TooDeep> {
    let spare = SPARE.try_with(Cell::take).ok().flatten();
    match spare {
        Some(stack) if stack.base().get() - stack.limit().get() >= bytes => Ok(stack),
        _ => DefaultStack::new(bytes.next_multiple_of(SEGMENT_BYTES))
            .or_else(|_| spare.map_or_else(|| DefaultStack::new(SEGMENT_BYTES), Ok))
            .map_err(|_| TooDeep),
    }
}

impl Drop for Segment {
    fn drop(&mut self) {
        ROOM.set(self.outer);
        let Some(stack) = self.stack.take() else { return };
        SEGMENTS.with(|all| all.borrow_mut().remove(stack.limit().get() as u64));
        // A thread that is ending has no spare any more, and needs none.
        let _ = SPARE.try_with(|spare| spare.set(Some(stack)));
    }
}
