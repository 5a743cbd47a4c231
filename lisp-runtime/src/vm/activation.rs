//! Calls from Rust into Lisp. Each is an activation: a stretch of the stack with its own bottom
//! frame, its own frames in the heap, and no exception handlers to begin with.

use super::call::Call;
use super::continuation::{bottom, copy_words};
use super::run::entry_by;
use super::stack::HEADROOM;
use super::{State, Vm};
use crate::bytecode::Op;
use crate::context::Dynamic;
use crate::error::{Error, ErrorKind, Result};
use crate::heap::Collection;
use crate::library::ports::flush_standard;
use crate::native_stack::with_room;
use crate::value::Word;
use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

/// What a nested activation keeps below its frames: the outer link and dynamic environment.
const SAVED_WORDS: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct Activation {
    /// Zero for every outermost one, so that a continuation can be resumed by a later evaluation.
    pub id: u64,
    pub base: usize,
    pub is_running: bool,
}

impl Activation {
    pub const NONE: Activation = Activation { id: 0, base: 0, is_running: false };
}

thread_local! {
    static RUNNING: Cell<*const Vm> = const { Cell::new(std::ptr::null()) };
}

/// Puts the VM back as it was before an evaluation, after a panic too.
struct EndEvaluation<'a> {
    vm: &'a Vm,
    was_evaluating: bool,
    running: *const Vm,
}

impl Drop for EndEvaluation<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.vm.is_evaluating.set(self.was_evaluating);
        RUNNING.set(self.running);
    }
}

/// The same for an activation.
struct EndActivation<'a> {
    vm: &'a Vm,
    outer: Activation,
    top: usize,
}

impl Drop for EndActivation<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        let vm = self.vm;
        if self.outer.is_running {
            copy_words(&vm.link, &vm.stack.words()[self.top..]);
            copy_words(&vm.cx.dynamic, &vm.stack.words()[self.top + 3..]);
            vm.nested.borrow_mut().pop();
        } else {
            vm.link[0].set(Word::FALSE);
            vm.cx.dynamic.iter().for_each(|part| part.set(Word::NIL));
            vm.last_raise.iter().for_each(|word| word.set(Word::UNBOUND));
        }
        vm.activation.set(self.outer);
        vm.free_from.set(Some(self.top));
    }
}

struct Restore<'a, T: Copy>(&'a Cell<T>, T);

impl<T: Copy> Drop for Restore<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.set(self.1);
    }
}

#[cold]
fn busy() -> Error {
    Error::new(
        ErrorKind::Io,
        "Lisp cannot be run from the reader or writer of one of its own ports",
    )
}

impl Vm {
    /// The owner of the heap whose code is running on this thread.
    #[inline]
    pub fn running_owner() -> Option<Rc<dyn Any>> {
        // SAFETY: the pointer is set only while `evaluation` borrows that VM.
        unsafe { RUNNING.get().as_ref() }?.cx.heap.root_table().owner.get()?.upgrade()
    }

    /// Runs `work` as one evaluation, or as a part of the one in progress. The outermost starts
    /// the meter, and flushes standard output at its end.
    #[inline(always)]
    pub fn evaluation<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        self.free_from.get().ok_or_else(busy)?;
        let was_evaluating = self.is_evaluating.replace(true);
        let _end = EndEvaluation { vm: self, was_evaluating, running: RUNNING.replace(self) };
        if !was_evaluating {
            match &self.profiler {
                None => self.cx.meter.start(),
                Some(profiler) => self.resume_profile(profiler),
            }
        }
        let result = with_room(work).unwrap_or_else(|deep| Err(deep.into()));
        if result.is_err() {
            self.forget_finished_frames();
        }
        if !was_evaluating && self.cx.meter.is_stopped_by(ErrorKind::OutOfMemory) {
            // The result is an error, so no word is held. Garbage must not raise the allowance.
            self.collect(Collection::Full);
            self.cx.heap.tolerate_excess();
        }
        let flushed = self.flush_output();
        if let (Some(profiler), false) = (&self.profiler, was_evaluating) {
            self.suspend_profile(profiler);
        }
        // A Rust function may have swallowed the error of a limit.
        result.and_then(|value| self.cx.meter.check_stopped().and(flushed).map(|()| value))
    }

    #[inline(always)]
    pub(super) fn flush_output(&self) -> Result<()> {
        let _restore = Restore(&self.free_from, self.free_from.replace(None));
        flush_standard(&self.cx)
    }

    /// Calls `procedure`, within an `evaluation`.
    #[inline]
    pub fn invoke(
        &self,
        procedure: Word,
        arguments: impl ExactSizeIterator<Item = Word>,
    ) -> Result<Word> {
        let (top, outer, count) =
            (self.free_from.get().ok_or_else(busy)?, self.activation.get(), arguments.len());
        let base = if outer.is_running { top + SAVED_WORDS } else { top };
        self.stack.reserve(base + count + HEADROOM)?;
        let id = if outer.is_running { self.suspend_outer(top) } else { 0 };
        let _end = EndActivation { vm: self, outer, top };
        self.activation.set(Activation { id, base, is_running: true });
        self.free_from.set(None);
        let frame = &self.stack.words()[base..][..2 + count];
        frame[0].set(bottom());
        frame[1].set(procedure);
        frame[2..].iter().zip(arguments).for_each(|(slot, argument)| slot.set(argument));
        let state = match u16::try_from(count)
            .ok()
            .and_then(|count| entry_by(Op::Enter, procedure, count, false))
        {
            Some(entry) if !self.cx.heap.wants_collection() => {
                State { pc: entry, frame: self.stack.frame(base) }
            }
            _ => self.apply(Call { frame: base, count, replaces: None }),
        };
        // SAFETY: the frame of the call has just been built, at the base of this activation.
        unsafe { self.run(state) }.ok_or_else(|| self.take_failure(base))
    }

    /// Runs an outermost activation from the state that `start` makes in `words` of stack.
    pub(super) fn activate(
        &self,
        words: usize,
        start: impl FnOnce(usize) -> State,
    ) -> Result<Word> {
        let base = self.free_from.get().ok_or_else(busy)?;
        self.stack.reserve(base + words)?;
        let _end = EndActivation { vm: self, outer: self.activation.get(), top: base };
        self.activation.set(Activation { id: 0, base, is_running: true });
        self.free_from.set(None);
        // SAFETY: `start` makes its state at the base of this activation.
        unsafe { self.run(start(base)) }.ok_or_else(|| self.take_failure(base))
    }

    /// What filled the heap must not live on in the unwritten registers of later frames.
    #[cold]
    fn take_failure(&self, base: usize) -> Error {
        let error = self.failure.take().unwrap_or_else(super::fallback::lost);
        if error.kind() == ErrorKind::OutOfMemory {
            self.stack.clear_above(base);
        }
        error
    }

    fn suspend_outer(&self, top: usize) -> u64 {
        copy_words(&self.stack.words()[top..], &self.link);
        copy_words(&self.stack.words()[top + 3..], &self.cx.dynamic);
        self.link[0].set(Word::FALSE);
        self.cx.dynamic(Dynamic::Handlers).set(Word::NIL);
        self.activations_started.set(self.activations_started.get() + 1);
        self.nested.borrow_mut().push(self.activations_started.get());
        self.activations_started.get()
    }

    /// The `dynamic-wind` extents that were entered before this activation began.
    pub(super) fn outer_winders(&self) -> Word {
        match self.activation.get() {
            Activation { id: 0, .. } => Word::NIL,
            Activation { base, .. } => self.stack.get(base - 3 + Dynamic::Winders as usize),
        }
    }

    /// Runs Rust code that may run Lisp or collect. All words in use are on the stack below `top`.
    #[inline(always)]
    pub(super) fn letting_rust_in<T>(&self, top: usize, work: impl FnOnce() -> T) -> T {
        let _restore = Restore(&self.free_from, self.free_from.replace(Some(top)));
        work()
    }

    pub(super) fn standard_value(&self, name: &str, top: usize) -> Result<Word> {
        let linker = self.linker.upgrade().ok_or_else(super::fallback::lost)?;
        self.letting_rust_in(top, || with_room(|| linker.standard_value(name)))?
    }
}
