//! Into native code, and back out: rebuilding VM frames from what native frames wrote down.

use super::{EXITING, FUTILE_STEPS, Vm};
use crate::bytecode::{Code, Pc, feedback};
use crate::fault::{Fault, Outcome};
use crate::native_stack;
use crate::value::{Kind, Word};
use crate::vm::State;
use crate::vm::call::Call;
use crate::vm::raise::Origin;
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
    /// The instruction is certain to fail, so only its operands have been kept.
    Error,
    /// The procedure has yet to be entered, and has no native code.
    NotCompiled,
    /// A built-in has yet to get its value, and this code must be compiled again once it has.
    Unlinked(Code),
    /// Wrong guesses, with the code whose native version made them.
    NotFixnum(Code),
    NotFloat(Code),
    LoopType(Code),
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
    Panic(Box<dyn Any + Send>),
}

/// The frames written down so far, innermost first, each without its return address.
#[derive(Default)]
pub(super) struct Unwinding {
    pub words: Vec<Word>,
    pub starts: Vec<usize>,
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
}

impl Vm {
    /// Calls native code with the procedure and the next `count` registers of the frame at `frame`.
    #[inline]
    pub(super) fn run_native(&self, from: Pc, entry: usize, frame: usize, count: usize) -> State {
        let ticks = self.cx.meter.ticks.get();
        let registers = &self.stack.words()[frame + 1..][..1 + count];
        self.jit.scratch.iter().zip(registers).for_each(|(slot, word)| slot.set(word.get().bits()));
        self.jit.floor.set(native_stack::floor());
        let enter = self.jit.backend.get().and_then(Option::as_ref).map(|backend| backend.enter);
        // SAFETY: `entry` is live native code for this frame, and `scratch` holds what it takes.
        let result = enter.map_or(EXITING, |enter| unsafe { enter(self, entry) });
        match result {
            EXITING => {
                self.note_run(from, self.is_exit_futile(ticks));
                self.take_over(frame)
            }
            // SAFETY: native code returns a valid value.
            value => self.finish(frame, unsafe { Word::from_bits(value) }),
        }
    }

    fn is_exit_futile(&self, ticks_before: i64) -> bool {
        let unwinding = self.jit.unwinding.borrow();
        let Some(Next::Call { frame, .. }) = unwinding.next else { return false };
        let callee = unwinding.words.get(frame).and_then(|callee| callee.kind());
        matches!(callee, Some(Kind::Control | Kind::Continuation | Kind::HostFunction))
            && ticks_before.saturating_sub(self.cx.meter.ticks.get()) <= FUTILE_STEPS
    }

    #[inline(never)]
    fn take_over(&self, frame: usize) -> State {
        let rebuilt = self.rebuild_frames(frame);
        let next = self.jit.unwinding.borrow_mut().next.take();
        let (innermost, next) = match (rebuilt, next) {
            (_, Some(Next::Panic(payload))) => std::panic::resume_unwind(payload),
            (Ok(innermost), Some(next)) => (innermost, next),
            (rebuilt, _) => {
                return self.raise(
                    rebuilt.err().unwrap_or_else(|| crate::vm::fallback::lost().into()),
                    Origin::caller_of(frame),
                );
            }
        };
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
                outcome.unwrap_or_else(|fault| self.raise(fault, Origin::caller_of(call.frame)))
            }
            Next::Panic(_) => self.stop(crate::vm::fallback::lost()),
        }
    }

    /// Puts the frames on the stack from `frame` on, and gives the offset of the innermost.
    fn rebuild_frames(&self, frame: usize) -> Outcome<usize> {
        let Unwinding { words, starts, .. } = &mut *self.jit.unwinding.borrow_mut();
        let room = self.stack.reserve(frame + words.len() + 2 * super::MAX_SLOTS);
        let (mut innermost, mut top) = (frame, frame);
        for start in starts.drain(..).rev().filter(|_| room.is_ok()) {
            let to: &[Cell<Word>] = &self.stack.words()[top + 1..];
            (innermost, top) = (top, top + words.len() - start);
            to.iter().zip(words.drain(start..)).for_each(|(slot, word)| slot.set(word));
        }
        words.clear();
        room?;
        Ok(innermost)
    }

    fn resume_at(&self, pc: Pc, frame: usize, reason: Reason) -> State {
        match reason {
            Reason::Error | Reason::NotCompiled => {
                return State { pc, frame: self.stack.frame(frame) };
            }
            Reason::Defer => {}
            Reason::Unlinked(code) => self.discard_native_code_of(code),
            Reason::NotFixnum(code) => self.note_wrong_guess(code, false),
            Reason::LoopType(code) => self.note_wrong_guess(code, true),
            Reason::NotFloat(code) => {
                // The VM takes no note of fixnums, which is what this may have been.
                pc.update(|instruction| instruction.x |= feedback::OTHER | feedback::FLOATS);
                self.note_wrong_guess(code, false);
            }
        }
        self.poll(pc, self.stack.frame(frame))
    }
}
