//! Safepoints: the places between instructions where the VM collects, reads the meter and grows
//! the stack.
//!
//! Every procedure entry and every jump back counts a step, so no program runs for long without
//! passing one of them. That costs a decrement and a branch. Only when the meter's slice of steps
//! has run out, or the heap asks for a collection, does the VM stop there.

use super::call::Call;
use super::continuation::bottom;
use super::raise::TraceStart;
use super::stack::FramePointer;
use super::{RunState, Vm};
use crate::bytecode::{Op, Pc};
use crate::error::{ErrorKind, Result};
use crate::fault::{Cause, Outcome};
use crate::heap::Collection;

/// Past this many words an activation's frames move to the heap, which bounds what each minor
/// collection has to scan.
const MAX_STACK_WORDS: usize = 128 << 10;

impl Vm {
    /// Runs the `Enter` at `entry`. The arguments are in place.
    ///
    /// # Safety
    /// `entry` must be the entry of the closure in `frame`.
    #[inline(never)]
    pub(super) unsafe fn enter(&self, entry: Pc, frame: FramePointer) -> RunState {
        let offset = self.stack.offset(frame);
        let is_calm = !self.cx.heap.wants_collection() && !self.is_stack_full(offset);
        #[cfg(feature = "jit")]
        if is_calm
            && self.cx.meter.ticks.get() > 0
            // SAFETY: the caller's promise.
            && let Some(state) = unsafe { self.try_native_entry(entry, offset) }
        {
            return state;
        }
        let frame = self.stack.frame(offset);
        if self.count_step()
            || !is_calm
            || !self.stack.has_room(offset + usize::from(entry.instruction().b))
        {
            // SAFETY: the caller's promise.
            return unsafe { self.enter_slowly(entry, frame) };
        }
        // SAFETY: the body follows the `Enter`.
        RunState { pc: unsafe { entry.offset(1) }, frame }
    }

    /// Runs the `CountedLoop` at `pc`.
    ///
    /// # Safety
    /// `pc` and `frame` must be a place to run, at that instruction.
    #[inline(never)]
    pub(super) unsafe fn counted_loop(&self, pc: Pc, frame: FramePointer) -> RunState {
        let offset = self.stack.offset(frame);
        // SAFETY: the compiler aims the jump into the same code.
        let head = unsafe { pc.offset(pc.instruction().far()) };
        if self.count_step() || self.cx.heap.wants_collection() {
            return self.safepoint(head, frame);
        }
        #[cfg(feature = "jit")]
        if !self.is_stack_full(offset)
            // SAFETY: the caller's promise.
            && let Some(state) = unsafe { self.try_native_loop(pc, offset) }
        {
            return state;
        }
        RunState { pc: head, frame: self.stack.frame(offset) }
    }

    #[inline(always)]
    fn is_stack_full(&self, frame: usize) -> bool {
        frame - self.activation.get().base > MAX_STACK_WORDS
    }

    /// The slow path of a procedure's entry. Its arguments are in place.
    ///
    /// # Safety
    /// As for `enter`.
    #[inline(never)]
    pub(super) unsafe fn enter_slowly(&self, entry: Pc, frame: FramePointer) -> RunState {
        let instruction = entry.instruction();
        let count = usize::from(instruction.a) + usize::from(instruction.op == Op::EnterWithRest);
        let mut call = Call { frame: self.stack.offset(frame), count, replaces: None };
        // SAFETY: the body follows the `Enter`.
        let body = unsafe { entry.offset(1) };
        match self.make_room(&mut call, instruction.b.into()) {
            Ok(()) => self.safepoint(body, self.stack.frame(call.frame)),
            Err(fault) => self.raise(fault, TraceStart::caller_of(call.frame)),
        }
    }

    fn make_room(&self, call: &mut Call, frame_size: usize) -> Outcome<()> {
        if self.is_stack_full(call.frame) {
            self.move_frames_to_heap(call)?;
        }
        Ok(self.stack.reserve(call.frame + frame_size)?)
    }

    /// Stops at a safepoint: reads the meter if its slice has run out, collects if the heap asks
    /// for it, and goes on at `pc`.
    #[inline(never)]
    pub(super) fn safepoint(&self, pc: Pc, frame: FramePointer) -> RunState {
        let offset = self.stack.offset(frame);
        #[cfg(feature = "jit")]
        {
            self.retry_suspended_code();
            if self.has_jit_events() {
                self.flush_jit_events();
                // The host's writer may have taken any time. If that ends the evaluation, the meter
                // remembers, and says so below.
                let _ = self.cx.meter.look();
            }
        }
        match &self.profiler {
            None => self.read_meter(pc, offset),
            Some(profiler) => self.sample_at_safepoint(profiler, pc, offset),
        }
    }

    #[inline(always)]
    pub(super) fn read_meter(&self, pc: Pc, offset: usize) -> RunState {
        if self.cx.meter.takes_turns() {
            return self.safepoint_in_turn(pc, offset);
        }
        match self.cx.charge(0) {
            Ok(()) => self.proceed(pc, offset),
            Err(error) => self.raise(error.into(), TraceStart::inside(offset, pc)),
        }
    }

    /// Goes on at `pc`, after a collection if the heap wants one.
    #[inline(always)]
    pub(super) fn proceed(&self, pc: Pc, frame: usize) -> RunState {
        if self.cx.heap.wants_collection()
            && let Err(error) = self.collect_at(pc, frame)
        {
            return self.raise(error.into(), TraceStart::inside(frame, pc));
        }
        RunState { pc, frame: self.stack.frame(frame) }
    }

    /// Where the frame that is running `pc` ends.
    pub(super) fn frame_end(&self, pc: Pc, frame: usize) -> Result<usize> {
        if pc.to_word() == bottom() {
            return Ok(frame + 3);
        }
        Ok(frame + self.running_code(pc, frame)?.0.frame_size())
    }

    #[cold]
    fn collect_at(&self, pc: Pc, frame: usize) -> Result<()> {
        let top = self.frame_end(pc, frame)?;
        self.clear_dead_registers_below(frame);
        self.collect_within_limit(top, |collection| self.collect_below(top, collection))
    }

    /// Collects if the heap asks for it. For Rust to call between two top-level forms, which may
    /// both pass no safepoint.
    pub fn collect_if_wanted(&self) -> Result<()> {
        self.forget_finished_frames();
        let top = self.free_from.get().filter(|_| self.cx.heap.wants_collection());
        let collect = |collection| {
            self.collect(collection);
            Ok(())
        };
        top.map_or(Ok(()), |top| self.collect_within_limit(top, collect))
    }

    /// A new frame would keep alive what an old one has left in its registers, and the memory
    /// limit would count that.
    #[inline(never)]
    pub(super) fn forget_finished_frames(&self) {
        if let Some(top) = self.free_from.get().filter(|_| self.cx.heap.limit() != usize::MAX) {
            self.stack.clear_above(top);
        }
    }

    fn collect_within_limit(
        &self,
        top: usize,
        collect: impl Fn(Collection) -> Result<()>,
    ) -> Result<()> {
        collect(Collection::AsNeeded)?;
        let is_overfull = || self.cx.heap.is_overfull(top * size_of::<crate::value::Word>());
        if is_overfull() {
            collect(Collection::Full)?;
        }
        if is_overfull() {
            return Err(self.cx.meter.stop(ErrorKind::OutOfMemory));
        }
        Ok(())
    }

    /// Checks that `bytes` more fit, after a full collection if need be, and says if there was one.
    pub(super) fn reserve_or_collect(&self, bytes: usize, top: usize) -> Outcome<bool> {
        if self.cx.heap.reserve(bytes).is_ok() {
            return Ok(false);
        }
        self.collect_below(top, Collection::Full)?;
        Ok(self.cx.heap.reserve(bytes).map(|()| true)?)
    }

    /// Tries `attempt` again after a full collection if it finds no room.
    pub(super) fn retrying(&self, top: usize, attempt: impl Fn() -> Outcome) -> Outcome {
        attempt().or_else(|fault| {
            if !matches!(*fault.0, Cause::Exhausted(_)) {
                return Err(fault);
            }
            self.collect_below(top, Collection::Full)?;
            attempt()
        })
    }

    /// Collects from Rust, if no primitive is in progress.
    pub fn collect(&self, collection: Collection) {
        if let Some(top) = self.free_from.get() {
            self.collect_without_destructors(top, collection);
            self.cx.meter.look_soon();
            self.cx.heap.drop_dead_foreign_objects();
        }
    }

    /// Every word that Rust still needs must be rooted, or on the stack below `top`.
    pub(super) fn collect_without_destructors(&self, top: usize, collection: Collection) {
        self.drop_spent_tickets();
        self.stack.clear_above(top);
        let roots = [&self.stack.words()[..top], &self.link, &self.last_raise, &self.cx.dynamic];
        // SAFETY: the stack holds only valid words, and callers hold none across this call.
        if unsafe { self.cx.heap.collect(collection, &roots) } {
            #[cfg(feature = "jit")]
            self.discard_dead_native_code();
        }
    }

    /// Collects with the stack below `top` among the roots, and then runs the destructors of what
    /// has died, which may run Lisp.
    pub(super) fn collect_below(&self, top: usize, collection: Collection) -> Result<()> {
        self.collect_without_destructors(top, collection);
        self.cx.meter.look_soon();
        if !self.cx.heap.has_dead_foreign_objects() {
            return Ok(());
        }
        self.letting_rust_in(top, || {
            self.cx.heap.drop_dead_foreign_objects();
            self.cx.meter.look()
        })
    }
}
