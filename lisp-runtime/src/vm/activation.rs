//! Calls from Rust into Lisp. Each is an activation: a stretch of the stack with its own bottom
//! frame, its own frames in the heap, and no exception handlers to begin with.
//!
//! Activations nest, but the coroutines of a host need not. One whose Rust function returns while a
//! later activation is still there has been *overtaken*. It fails without touching the VM, and its
//! frames stay until the later one has ended.

use super::call::Call;
use super::continuation::{bottom, copy_words};
use super::run::entry_by;
use super::stack::HEADROOM;
use super::{RunState, Vm};
use crate::bytecode::Op;
use crate::context::Dynamic;
use crate::error::{Error, ErrorDetails, ErrorKind, Result};
use crate::rust_stack::{self, Strand, with_room};
use crate::value::Word;

/// What a nested activation keeps below its frames: the outer link and dynamic environment.
const SAVED_WORDS: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct Activation {
    /// Zero for every outermost one, so that a continuation can be resumed by a later evaluation.
    pub id: u64,
    pub base: usize,
    /// `None` between evaluations.
    strand: Option<Strand>,
}

impl Activation {
    pub const NONE: Activation = Activation { id: 0, base: 0, strand: None };

    #[inline(always)]
    pub fn is_running(self) -> bool {
        self.strand.is_some()
    }
}

/// What it takes to end an activation.
#[derive(Clone, Copy)]
pub(super) struct Ending {
    id: u64,
    outer: Activation,
    top: usize,
}

/// Puts the VM back as it was before an activation, after a panic too.
struct EndActivation<'a>(&'a Vm, Ending);

impl Drop for EndActivation<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        let EndActivation(vm, ending) = self;
        if vm.is_overtaken.get() || vm.has_abandoned.get() {
            vm.end_out_of_order(ending);
        } else {
            vm.end_activation(ending);
        }
    }
}

/// Takes the VM back from Rust code that was let in at this offset, unless another has it.
struct TakeBack<'a>(&'a Vm, usize);

impl Drop for TakeBack<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.0.free_from.get() == Some(self.1) {
            self.0.free_from.set(None);
        } else {
            self.0.is_overtaken.set(true);
        }
    }
}

#[cold]
pub(super) fn overtaken() -> Error {
    let message = "the evaluation cannot go on: a later one of the same interpreter is suspended";
    Error::new(ErrorKind::Continuation, message).with_help(OWN_INTERPRETER)
}

const OWN_INTERPRETER: &str = "give each coroutine an interpreter of its own, or use `eval_async`";

#[cold]
pub(super) fn busy() -> Error {
    Error::new(
        ErrorKind::Io,
        "Lisp cannot be run from the reader or writer of one of its own ports",
    )
}

impl Vm {
    /// Calls `procedure`, within an `evaluation`.
    #[inline]
    pub fn invoke(
        &self,
        procedure: Word,
        arguments: impl ExactSizeIterator<Item = Word>,
    ) -> Result<Word> {
        let (top, count) = (self.free_from.get().ok_or_else(busy)?, arguments.len());
        let base = if self.activation.get().is_running() { top + SAVED_WORDS } else { top };
        self.stack.reserve(base + count + HEADROOM)?;
        let _end = self.begin_activation(top, base)?;
        let frame = &self.stack.words()[base..][..2 + count];
        frame[0].set(bottom());
        frame[1].set(procedure);
        frame[2..].iter().zip(arguments).for_each(|(slot, argument)| slot.set(argument));
        let state = match u16::try_from(count)
            .ok()
            .and_then(|count| entry_by(Op::Enter, procedure, count, false))
        {
            Some(entry) if !self.cx.heap.wants_collection() => {
                RunState { pc: entry, frame: self.stack.frame(base) }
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
        start: impl FnOnce(usize) -> RunState,
    ) -> Result<Word> {
        let base = self.free_from.get().ok_or_else(busy)?;
        self.stack.reserve(base + words)?;
        let _end = self.begin_activation(base, base)?;
        // SAFETY: `start` makes its state at the base of this activation.
        unsafe { self.run(start(base)) }.ok_or_else(|| self.take_failure(base))
    }

    #[inline(always)]
    fn begin_activation(&self, top: usize, base: usize) -> Result<EndActivation<'_>> {
        let outer = self.activation.get();
        let strand = rust_stack::strand().unwrap_or(Strand::THREAD);
        let id = if outer.is_running() { self.suspend_outer(top, strand)? } else { 0 };
        self.activation.set(Activation { id, base, strand: Some(strand) });
        self.free_from.set(None);
        Ok(EndActivation(self, Ending { id, outer, top }))
    }

    #[inline(always)]
    fn end_activation(&self, &Ending { outer, top, .. }: &Ending) {
        if outer.is_running() {
            copy_words(&self.link, &self.stack.words()[top..]);
            copy_words(&self.cx.dynamic, &self.stack.words()[top + 3..]);
            self.nested.borrow_mut().pop();
        } else {
            self.link[0].set(Word::FALSE);
            self.cx.dynamic.iter().for_each(|part| part.set(Word::NIL));
            self.last_raise.iter().for_each(|word| word.set(Word::UNBOUND));
        }
        self.activation.set(outer);
        self.free_from.set(Some(top));
    }

    #[cold]
    fn end_out_of_order(&self, ending: &Ending) {
        if self.is_overtaken.take() {
            self.abandoned.borrow_mut().insert(ending.id, *ending);
            self.has_abandoned.set(true);
        } else {
            self.end_activation(ending);
            self.end_abandoned();
        }
    }

    /// Ends the overtaken activations that have come to the top.
    pub(super) fn end_abandoned(&self) {
        while self.activation.get().is_running()
            && let Some(ending) = self.abandoned.borrow_mut().remove(self.activation.get().id)
        {
            self.end_activation(&ending);
        }
        self.has_abandoned.set(!self.abandoned.borrow().is_empty());
    }

    /// What filled the heap must not live on in the unwritten registers of later frames.
    #[cold]
    fn take_failure(&self, base: usize) -> Error {
        let error = self.failure.take().unwrap_or_else(super::slow_path::lost);
        if error.kind() == ErrorKind::OutOfMemory {
            self.stack.clear_above(base);
        }
        error
    }

    fn suspend_outer(&self, top: usize, strand: Strand) -> Result<u64> {
        // Parameters pass to a callee. The thread's strand is never that of a coroutine's callee,
        // and of two coroutines we cannot tell.
        let parameters = self.cx.dynamic(Dynamic::Parameters);
        let is_callee =
            self.activation.get().strand.is_some_and(|it| it == strand || it == Strand::THREAD);
        if !is_callee && strand != Strand::THREAD && self.cx.has_parameter_bindings() {
            let message = "another coroutine is inside a `parameterize` of this interpreter";
            return Err(Error::new(ErrorKind::Continuation, message).with_help(OWN_INTERPRETER));
        }
        copy_words(&self.stack.words()[top..], &self.link);
        copy_words(&self.stack.words()[top + 3..], &self.cx.dynamic);
        self.link[0].set(Word::FALSE);
        self.cx.dynamic(Dynamic::Handlers).set(Word::NIL);
        if !is_callee {
            parameters.set(Word::NIL);
        }
        self.activations_started.set(self.activations_started.get() + 1);
        self.nested.borrow_mut().push(self.activations_started.get());
        Ok(self.activations_started.get())
    }

    /// The `dynamic-wind` extents that were entered before this activation began.
    pub(super) fn outer_winders(&self) -> Word {
        match self.activation.get() {
            Activation { id: 0, .. } => Word::NIL,
            Activation { base, .. } => self.stack.get(base - 3 + Dynamic::Winders as usize),
        }
    }

    /// Runs Rust code that may run Lisp or collect. All words in use are on the stack below `top`.
    /// The activation may be overtaken meanwhile, so an error must go straight to `raise` or
    /// `stop`.
    #[inline(always)]
    pub(super) fn letting_rust_in<T>(
        &self,
        top: usize,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        self.free_from.set(Some(top));
        let take_back = TakeBack(self, top);
        let result = work();
        if self.free_from.get() != Some(top) {
            // Its destructor is the host's code too, so it must run before the flag is set.
            drop(result);
            drop(take_back);
            return Err(overtaken());
        }
        result
    }

    pub(super) fn standard_value(&self, name: &str, top: usize) -> Result<Word> {
        let linker = self.linker.upgrade().ok_or_else(super::slow_path::lost)?;
        self.letting_rust_in(top, || with_room(|| linker.standard_value(name))?)
    }
}
