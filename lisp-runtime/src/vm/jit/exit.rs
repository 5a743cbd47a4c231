//! Into native code, and back out: rebuilding VM frames from what native frames wrote down.

use super::{EXITING, Vm};
use crate::bytecode::{Code, Pc, feedback};
use crate::fault::{Fault, Outcome};
use crate::native_stack;
use crate::value::{Kind, Object, Word};
use crate::vm::RunState;
use crate::vm::call::Call;
use crate::vm::raise::TraceStart;
use std::any::Any;
use std::cell::Cell;

/// Describes the frames of one native frame at a place where it can be left.
pub(super) struct Exit {
    /// By offset from the outermost of those frames. The rest are dead.
    pub values: Vec<(u16, Saved)>,
    /// The last offset that belongs here. At a call, it holds the callee's return address.
    pub last: u16,
    /// `None` at a call, where the callee has said how to go on.
    pub resume: Option<Resume>,
}

/// How a value was written down: the first two in the next word of `Jit::scratch`.
#[derive(Clone, Copy)]
pub(super) enum Saved {
    Tagged,
    Float,
    Constant(Word),
}

#[derive(Clone, Copy)]
pub(super) struct Resume {
    pub pc: Pc,
    /// The offset of the frame that `pc` runs in.
    pub frame: u16,
    pub reason: Reason,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reason {
    /// Only the VM can do what comes next.
    Defer,
    /// The meter wants attention, which also shows where the time goes.
    Poll(Code),
    /// The instruction is certain to fail, so only its operands have been kept.
    Error,
    /// The procedure has yet to be entered, and has no native code.
    NotCompiled,
    /// A built-in has yet to get its value, and this code must be compiled again once it has.
    Unlinked(Code),
    /// Wrong guesses, with the code whose native version made them.
    Unseen(Code),
    NotFixnum(Code),
    NotFloat(Code),
    LoopType(Code),
    OtherProcedure(Code),
}

/// How the innermost native frame wants the VM to go on.
pub(super) enum Next {
    Resume(Resume),
    /// With the call whose frame is at this offset; for a tail call, the caller's is at zero.
    Call {
        frame: usize,
        count: usize,
        fault: Option<Fault>,
    },
    /// By returning the only word of that frame.
    Return,
    Panic(Box<dyn Any + Send>),
}

/// The frames written down so far, innermost first, each without its return address.
#[derive(Default)]
pub(super) struct Unwinding {
    words: Vec<Word>,
    starts: Vec<usize>,
    /// The pending continuations, each with the number of frames that are above it.
    captures: Vec<(Object, usize)>,
    pub next: Option<Next>,
}

impl Unwinding {
    /// Adds a frame with dead registers at the offsets `1..=last`.
    pub fn push(&mut self, last: usize) -> &mut [Word] {
        let start = self.words.len();
        self.starts.push(start);
        self.words.resize(start + last, Word::ZERO);
        &mut self.words[start..]
    }

    /// Says that `continuation` stands for the frames that are yet to be written down.
    pub fn note_capture(&mut self, continuation: Object) {
        self.captures.push((continuation, self.starts.len()));
    }

    /// The frames that were written down for something that native code can never do.
    fn futile_frames(&self) -> usize {
        let is_futile = match self.next {
            Some(Next::Call { frame, ref fault, .. }) => {
                fault.is_some()
                    || self.words.get(frame).and_then(|callee| callee.kind()) != Some(Kind::Closure)
            }
            Some(Next::Resume(Resume { reason, .. })) => reason == Reason::Error,
            _ => true,
        };
        if is_futile { self.starts.len() } else { 0 }
    }
}

impl Vm {
    /// Calls native code with the procedure and the next `count` registers of the frame at `frame`.
    ///
    /// # Safety
    /// `from` must be the entry or a `CountedLoop` of that frame's code, `entry` the native code that
    /// has been made for it and not discarded, and `count` what that takes.
    #[inline]
    pub(super) unsafe fn run_native(
        &self,
        from: Pc,
        entry: usize,
        frame: usize,
        count: usize,
    ) -> RunState {
        let ticks = self.cx.meter.ticks.get();
        let registers = &self.stack.words()[frame + 1..][..1 + count];
        self.jit.scratch.iter().zip(registers).for_each(|(slot, word)| slot.set(word.get().bits()));
        self.jit.floor.set(native_stack::floor());
        // SAFETY: the caller's promise, and the registers are in `scratch`.
        let result = unsafe { self.call_native(entry) };
        let steps = ticks.saturating_sub(self.cx.meter.ticks.get()).max(0) as usize;
        let futile_frames =
            if result == EXITING { self.jit.unwinding.borrow().futile_frames() } else { 0 };
        // SAFETY: the caller's promise.
        unsafe { self.jit.note_run(from, steps, futile_frames) };
        if result == EXITING {
            return self.take_over(frame);
        }
        // SAFETY: native code returns a valid value.
        self.finish(frame, unsafe { Word::from_bits(result) })
    }

    /// Calls the native code at `entry` with what `scratch` holds.
    ///
    /// # Safety
    /// `entry` must be native code of this VM that has not been discarded, `scratch` must hold the
    /// procedure and the values that it takes, and `Jit::floor` must be set for this stack.
    #[inline(always)]
    pub(super) unsafe fn call_native(&self, entry: usize) -> u64 {
        let enter = self.jit.backend.get().and_then(Option::as_ref).map(|backend| backend.enter);
        // SAFETY: the caller's promise.
        enter.map_or(EXITING, |enter| unsafe { enter(entry) })
    }

    #[inline(never)]
    fn take_over(&self, frame: usize) -> RunState {
        self.jit.escape.set(None);
        let rebuilt = self.rebuild_frames(frame);
        let next = self.jit.unwinding.borrow_mut().next.take();
        let (innermost, next) = match (rebuilt, next) {
            (_, Some(Next::Panic(payload))) => std::panic::resume_unwind(payload),
            (Ok(innermost), Some(next)) => (innermost, next),
            (rebuilt, _) => {
                return self.raise(
                    rebuilt.err().unwrap_or_else(|| crate::vm::slow_path::lost().into()),
                    TraceStart::caller_of(frame),
                );
            }
        };
        if let Err(fault) = self.check_depth(0) {
            return self.raise(fault, TraceStart::caller_of(innermost));
        }
        match next {
            Next::Resume(Resume { pc, frame, reason }) => {
                self.resume_at(pc, innermost + usize::from(frame), reason)
            }
            Next::Call { frame, count, fault } => {
                let mut call = Call {
                    frame: innermost + frame,
                    count,
                    replaces: (frame != 0).then_some(innermost),
                };
                let outcome = match fault {
                    Some(fault) => self.after_primitive_failed(fault, &mut call),
                    None => self.dispatch(&mut call),
                };
                outcome.unwrap_or_else(|fault| self.raise(fault, TraceStart::caller_of(call.frame)))
            }
            Next::Return => self.finish(innermost, self.stack.get(innermost + 1)),
            Next::Panic(_) => self.stop(crate::vm::slow_path::lost()),
        }
    }

    /// Puts the frames on the stack from `frame` on, and gives the offset of the innermost.
    fn rebuild_frames(&self, frame: usize) -> Outcome<usize> {
        let Unwinding { words, starts, captures, .. } = &mut *self.jit.unwinding.borrow_mut();
        if let Err(refusal) = self.stack.reserve(frame + words.len() + 2 * super::MAX_SLOTS) {
            (*words, *starts, *captures) = Default::default();
            return Err(refusal.into());
        }
        let (mut innermost, mut top) = (frame, frame);
        while let Some(start) = starts.pop() {
            while let Some((continuation, _)) = captures.pop_if(|(_, above)| *above > starts.len())
            {
                top = self.complete_continuation(continuation, top);
            }
            let to: &[Cell<Word>] = &self.stack.words()[top + 1..];
            to.iter().zip(&words[start..]).for_each(|(slot, &word)| slot.set(word));
            (innermost, top) = (top, top + words.len() - start);
            words.truncate(start);
        }
        captures.clear();
        Ok(innermost)
    }

    fn resume_at(&self, pc: Pc, frame: usize, reason: Reason) -> RunState {
        match reason {
            Reason::Error | Reason::NotCompiled => {
                return RunState { pc, frame: self.stack.frame(frame) };
            }
            Reason::Defer => {}
            Reason::Poll(code) => self.note_poll(code),
            Reason::Unlinked(code) => self.discard_native_code_of(code),
            Reason::Unseen(code) | Reason::NotFixnum(code) => self.note_wrong_guess(code, false),
            Reason::LoopType(code) => self.note_wrong_guess(code, true),
            Reason::OtherProcedure(code) => self.note_other_procedure(code),
            Reason::NotFloat(code) => {
                // The VM takes no note of fixnums, which is what this may have been.
                if pc.instruction().op.is_numeric() {
                    // SAFETY: these bits of a numeric instruction are only feedback.
                    unsafe { pc.update(|it| it.x |= feedback::OTHER | feedback::FLOATS) };
                }
                self.note_wrong_guess(code, false);
            }
        }
        self.safepoint(pc, self.stack.frame(frame))
    }
}
