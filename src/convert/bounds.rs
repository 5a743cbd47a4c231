//! Keeps a conversion from Lisp within the interpreter's limits.
//!
//! Rust data is a tree, and Lisp data need not be. A recursive Rust type would follow a cycle for
//! ever, and a few shared objects can stand for more copies than any memory holds. And what we build
//! the host will drop, print or compare by a recursion that we cannot give room to.

use crate::{Lisp, Value};
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result};
use lisp_runtime::interpreter::Conversion;
use lisp_runtime::rust_stack::with_room_for_data;
use lisp_runtime::value::{Kind, Word};

/// A finite type may well look twice at one object of a cycle, but not this far down.
const FIRST_LANDMARK: usize = 64;

/// Copying less than this needs no look at the heap.
const SMALL_COPY: usize = 1 << 20;
/// With no memory limit, how much larger than the whole heap a copy may be.
const MAX_EXPANSION: usize = 1 << 30;
/// What we take a Rust structure to need beside its parts.
const STRUCTURE_BYTES: usize = 64;
/// A name is meant to be shared, unless it is longer than this.
const ORDINARY_NAME_BYTES: usize = 64;
/// In a sandbox, how many times the memory limit any copy may take.
const SANDBOX_EXPANSION: usize = 4;
const PARTS_BETWEEN_LOOKS: usize = 1024;

/// How much a conversion is about to copy.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    steps: usize,
    /// No more than the heap has for it.
    lisp_bytes: usize,
    /// An estimate.
    rust_bytes: usize,
}

impl Extent {
    /// The parts of `structure`, each of which becomes a Rust value of this size.
    pub fn parts(structure: &Value, count: usize, part_bytes: usize) -> Extent {
        let width = if structure.word().as_bytevector().is_some() { 1 } else { size_of::<Word>() };
        let rust_bytes = count.saturating_mul(part_bytes);
        Extent { steps: count, lisp_bytes: count.saturating_mul(width), rust_bytes }
    }

    /// That of a map with `count` entries, each of which takes `entry_bytes` in Rust.
    pub fn entries(map: &Value, count: usize, entry_bytes: usize) -> Extent {
        Extent { rust_bytes: map_bytes(count, entry_bytes), ..Extent::parts(map, count, 0) }
    }

    /// What has turned out to be needed for parts that have been counted already.
    pub fn in_rust(rust_bytes: usize) -> Extent {
        Extent { steps: 0, lisp_bytes: 0, rust_bytes }
    }

    pub fn name(length: usize) -> Extent {
        Extent::text(length, length.saturating_sub(ORDINARY_NAME_BYTES))
    }

    pub fn text(length: usize, lisp_bytes: usize) -> Extent {
        Extent { steps: length, lisp_bytes, rust_bytes: length }
    }
}

/// A map has room for a dozen entries from the start.
pub(crate) fn map_bytes(count: usize, entry_bytes: usize) -> usize {
    let room = if count == 0 { 0 } else { count.saturating_add(count / 2).max(12) };
    room.saturating_mul(entry_bytes)
}

impl Lisp {
    /// Pays for making or reading so many elements, if a script is waiting for that.
    #[inline]
    pub(crate) fn charge(&self, steps: usize) -> Result<()> {
        if self.0.is_evaluating() { self.cx().charge(steps) } else { Ok(()) }
    }

    /// To be called before each part of a long conversion, whose steps are slower than the VM's.
    #[inline]
    pub(crate) fn keep_time(&self, index: usize) -> Result<()> {
        let is_due = index % PARTS_BETWEEN_LOOKS == PARTS_BETWEEN_LOOKS - 1;
        if is_due && self.is_converting_on_the_meter() { self.cx().meter.look() } else { Ok(()) }
    }

    /// Puts the rest of a conversion under the limits, even outside an evaluation.
    pub(crate) fn meter_conversion(&self) {
        if !self.0.is_evaluating() && !self.0.conversion.is_metered.replace(true) {
            self.cx().meter.start();
        }
    }

    pub(super) fn is_converting_on_the_meter(&self) -> bool {
        self.0.is_evaluating() || self.0.conversion.is_metered.get()
    }

    #[inline]
    fn count_copy(&self, extent: Extent) -> Result<()> {
        let Conversion { depth, lisp_bytes, rust_bytes, steps_since_look: work, .. } =
            &self.0.conversion;
        if depth.get() == 0 {
            return self.charge(extent.steps);
        }
        lisp_bytes.set(lisp_bytes.get().saturating_add(extent.lisp_bytes));
        rust_bytes.set(rust_bytes.get().saturating_add(extent.rust_bytes));
        if lisp_bytes.get().max(rust_bytes.get()) > SMALL_COPY {
            self.check_size()?;
        }
        if self.is_converting_on_the_meter() {
            self.cx().charge(extent.steps)?;
            if work.replace(work.get().saturating_add(extent.steps)) >= PARTS_BETWEEN_LOOKS {
                work.set(0);
                self.cx().meter.look()?;
            }
        }
        Ok(())
    }

    /// Data is known to be shared once more of it has been copied than the heap holds.
    #[inline(never)]
    fn check_size(&self) -> Result<()> {
        let (state, limit) = (&self.0.conversion, self.heap().limit());
        let (lisp_bytes, rust_bytes) = (state.lisp_bytes.get(), state.rust_bytes.get());
        let excess = lisp_bytes.saturating_sub(self.heap().bytes().max(SMALL_COPY));
        let problem = if excess > MAX_EXPANSION || excess > 0 && lisp_bytes.max(rust_bytes) > limit
        {
            "the value shares so much that a Rust copy of it would not fit"
        } else if self.cx().is_sandboxed && rust_bytes / SANDBOX_EXPANSION > limit {
            "a Rust copy of the value would take several times the memory limit"
        } else {
            if excess > 0 {
                self.meter_conversion();
            }
            return Ok(());
        };
        Err(Error::new(ErrorKind::OutOfMemory, format!("out of memory: {problem}")))
    }
}

/// [`Lisp::keep_time`] for the parts of `whole`.
#[inline]
pub(crate) fn keep_time(whole: &Value, index: usize) -> Result<()> {
    if index % PARTS_BETWEEN_LOOKS != PARTS_BETWEEN_LOOKS - 1 {
        return Ok(());
    }
    whole.lisp().map_or(Ok(()), |lisp| lisp.keep_time(index))
}

/// Counts what is about to be copied of `value`, which has no parts to convert.
pub(crate) fn note_copy(value: &Value, extent: Extent) -> Result<()> {
    value.lisp().map_or(Ok(()), |lisp| lisp.count_copy(extent))
}

/// Counts a Rust value that is large whatever it holds, such as an enum with one large variant.
#[inline]
pub(crate) fn note_size<T>(value: &Value) -> Result<()> {
    let is_large = size_of::<T>() > STRUCTURE_BYTES;
    if is_large { note_copy(value, Extent::in_rust(size_of::<T>())) } else { Ok(()) }
}

/// Runs a conversion of `value` that may be the host's own, and recursive.
#[inline]
pub(crate) fn look_into<T>(value: &Value, convert: impl FnOnce() -> Result<T>) -> Result<T> {
    let lisp = if has_parts(value.word()) { value.lisp().ok() } else { None };
    let _level = lisp.as_ref().map_or(Ok(None), |lisp| Level::enter(lisp, value))?;
    with_room_for_data(convert)?
}

#[inline]
fn has_parts(word: Word) -> bool {
    word.is_pair()
        || matches!(word.kind(), Some(Kind::Vector | Kind::Values | Kind::Record | Kind::Foreign))
}

/// Converts the parts of `structure`, unless it is inside itself.
pub(crate) fn descend<T>(
    structure: &Value,
    extent: Extent,
    convert: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let Ok(lisp) = structure.lisp() else { return with_room_for_data(convert)? };
    let _level = if structure.word().is_pointer() { Level::enter(&lisp, structure)? } else { None };
    let _opened = Opened::new(&lisp, structure)?;
    lisp.count_copy(extent)?;
    with_room_for_data(convert)?
}

/// Runs several conversions as one, so that the copies of what they share add up.
pub(crate) fn together<T>(lisp: &Lisp, convert: impl FnOnce() -> Result<T>) -> Result<T> {
    let state = &lisp.0.conversion;
    state.groups.set(state.groups.get() + 1);
    let _level = Level::begin(state, GROUP);
    convert()
}

/// What stands for the address of a handle, in the level that [`together`] begins.
const GROUP: usize = 1;

/// One structure that encloses what is being converted. Wrappers such as `Option` and `Box` pass on
/// the handle that they got, and add no level.
struct Level<'a> {
    state: &'a Conversion,
    handle: usize,
    outer_handle: usize,
}

impl<'a> Level<'a> {
    #[inline]
    fn enter(lisp: &'a Lisp, structure: &Value) -> Result<Option<Level<'a>>> {
        let (state, handle) = (&lisp.0.conversion, std::ptr::from_ref(structure).addr());
        if state.handle.get() == handle {
            return Ok(None);
        }
        let level = Level::begin(state, handle);
        if state.depth.get().saturating_sub(state.groups.get()) > state.max_depth {
            return Err(too_deep(state.max_depth));
        }
        lisp.count_copy(Extent {
            steps: 1,
            lisp_bytes: size_of::<Word>(),
            rust_bytes: STRUCTURE_BYTES,
        })?;
        Ok(Some(level))
    }

    #[inline]
    fn begin(state: &'a Conversion, handle: usize) -> Level<'a> {
        state.depth.set(state.depth.get() + 1);
        Level { state, handle, outer_handle: state.handle.replace(handle) }
    }
}

impl Drop for Level<'_> {
    #[inline]
    fn drop(&mut self) {
        let state = self.state;
        state.handle.set(self.outer_handle);
        state.groups.set(state.groups.get() - usize::from(self.handle == GROUP));
        if state.depth.replace(state.depth.get() - 1) == 1 {
            state.handle.set(0);
            state.lisp_bytes.set(0);
            state.rust_bytes.set(0);
            state.is_metered.set(false);
        }
    }
}

#[cold]
fn too_deep(max_depth: usize) -> Error {
    let message = format!("the data is circular, or nested more than {max_depth} deep");
    Error::new(ErrorKind::Conversion, message)
        .with_help("`Builder::conversion_depth` sets this limit")
}

/// A structure whose parts are being converted. Brent's method tells if one is inside itself.
struct Opened<'a> {
    state: &'a Conversion,
    is_landmark: bool,
}

impl<'a> Opened<'a> {
    #[inline]
    fn new(lisp: &'a Lisp, structure: &Value) -> Result<Opened<'a>> {
        let state = &lisp.0.conversion;
        let count = state.opened.get() + 1;
        let is_landmark = count >= FIRST_LANDMARK && count.is_power_of_two();
        if count >= FIRST_LANDMARK {
            let (mut landmarks, word) = (state.landmarks.borrow_mut(), structure.word());
            if word.is_pointer() && landmarks.last().is_some_and(|last| last.get() == word) {
                return Err(structure.mismatch("data with no cycle"));
            }
            landmarks.extend(is_landmark.then(|| structure.0.clone()));
        }
        state.opened.set(count);
        Ok(Opened { state, is_landmark })
    }
}

impl Drop for Opened<'_> {
    fn drop(&mut self) {
        self.state.opened.set(self.state.opened.get() - 1);
        if self.is_landmark {
            self.state.landmarks.borrow_mut().pop();
        }
    }
}
