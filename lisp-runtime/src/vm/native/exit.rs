//! Into native code, and back out: rebuilding VM frames from what native frames wrote down.
//!
//! An exit has two halves. First the native frames return `EXITING` one after the other, innermost
//! first, and each has `Helper::RecordFrame` copy its live values to [`ExitedFrames`]. The VM's
//! stack cannot take them yet, since where a frame belongs depends on the sizes of all those below
//! it. Then `take_over` puts them on the stack, outermost first, and goes on as the innermost has
//! asked.
//!
//! A call that stays native so pays one comparison of its result, and nothing ever walks the
//! machine's stack.

use super::{EXITING, Vm};
use crate::bytecode::{Code, Entry, NativeAddress, OperandTypes, Pc, TierPoint};
use crate::fault::{Fault, Outcome};
use crate::rust_stack;
use crate::value::{Kind, Object, Word};
use crate::vm::RunState;
use crate::vm::call::Call;
use crate::vm::raise::TraceStart;
use crate::vm::slow_path::lost;
use std::any::Any;
use std::cell::Cell;

/// A place where a native frame can be left, and the VM frames that it stands for there: its own,
/// and above that one for each inlined call in progress. Other compilers call this a frame state,
/// or a snapshot.
pub struct Exit {
    /// By offset from the outermost of those frames. The rest are dead.
    pub values: Vec<(u16, Saved)>,
    /// The last offset that belongs here. At a call, it holds the callee's return address.
    pub last: u16,
    /// `None` at a call, where the callee has said how to go on.
    pub resume: Option<Resume>,
}

/// Where an exit finds a value.
#[derive(Clone, Copy)]
pub enum Saved {
    /// In the next word of `Field::Scratch`.
    Tagged,
    /// In the next word of `Field::Scratch`, as the bits of an unboxed float.
    Float,
    Constant(Word),
}

/// The instruction that the VM is to run after an exit. Native code has done no part of it.
#[derive(Clone, Copy)]
pub struct Resume {
    pub pc: Pc,
    /// The offset of the frame that `pc` runs in.
    pub frame: u16,
    pub reason: Reason,
    /// The code that was compiled. `pc` may be in another, which was inlined there.
    pub compiled: Code,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    /// Only the VM can run the instruction with these operands.
    SlowPath,
    /// The meter's slice has run out. A helper ends it early when the heap wants a collection.
    Safepoint,
    /// Native code has used its share of the Rust stack.
    StackFull,
    /// The instruction is certain to fail, so only its operands have been kept.
    Error,
    /// A built-in has yet to get its value, and this code must be compiled again once it has.
    Unlinked,
    /// The guard of this speculation has failed.
    Guard(Speculation),
}

/// What native code takes to be so, because it has been so far.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Speculation {
    /// A branch goes only the way that it has gone.
    Branch,
    /// An instruction gets fixnums, and gives one.
    Fixnums,
    /// An instruction gets floats, or a float and a fixnum that a float holds exactly.
    Floats,
    /// A variable enters a loop with the type that it has on later turns.
    LoopTypes,
    /// A register holds the procedure of `Request::assumed`.
    Procedure,
    /// A global that some code may treat as a constant is not set.
    UnchangedGlobal,
}

/// How the innermost native frame wants the VM to go on.
pub(super) enum Resumption {
    At(Resume),
    /// By entering a closure that has no native code, and whose frame is the innermost.
    Enter(Entry),
    /// With the call whose frame is at this offset; for a tail call, the caller's is at zero.
    /// `fault` is there if it is the call of a primitive that has run, and failed.
    Call {
        frame: usize,
        count: usize,
        fault: Option<Fault>,
    },
    /// By returning the only word of that frame.
    Return,
    Panic(Box<dyn Any + Send>),
}

/// The frames written down so far, innermost first, each without its return address: that is the
/// last word of the frame after it.
#[derive(Default)]
pub(super) struct ExitedFrames {
    words: Vec<Word>,
    starts: Vec<usize>,
    /// The pending continuations, each with the number of frames that are above it.
    captures: Vec<(Object, usize)>,
    pub resumption: Option<Resumption>,
}

impl ExitedFrames {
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

    /// How many frames count against the native code in `tiering`: all of them if the exit is for
    /// something that native code can never do, and none if more compiling may cure it.
    fn penalised_frames(&self) -> usize {
        let is_incurable = match self.resumption {
            Some(Resumption::Call { frame, ref fault, .. }) => {
                fault.is_some()
                    || self.words.get(frame).and_then(|callee| callee.kind()) != Some(Kind::Closure)
            }
            Some(Resumption::At(Resume { reason, .. })) => reason == Reason::Error,
            Some(Resumption::Enter(_)) => false,
            _ => true,
        };
        if is_incurable { self.starts.len() } else { 0 }
    }
}

impl Vm {
    /// Calls native code with the procedure and the next `count` registers of the frame at `frame`.
    ///
    /// # Safety
    /// `from` must be in that frame's code, `address` the native code that has been made for it and
    /// not discarded, and `count` what that takes.
    #[inline]
    pub(super) unsafe fn run_native(
        &self,
        from: impl TierPoint,
        address: NativeAddress,
        frame: usize,
        count: usize,
    ) -> RunState {
        let ticks = self.cx.meter.ticks.get();
        let registers = &self.stack.words()[frame + 1..][..1 + count];
        self.jit.scratch.iter().zip(registers).for_each(|(slot, word)| slot.set(word.get().bits()));
        self.jit.stack_floor.set(rust_stack::floor());
        // SAFETY: the caller's promise, and the registers are in `scratch`.
        let result = unsafe { self.call_native(address) };
        let steps = ticks.saturating_sub(self.cx.meter.ticks.get()).max(0) as usize;
        if result != EXITING {
            self.jit.note_run(from, steps, 0);
            // SAFETY: native code returns a valid value.
            return self.finish(frame, unsafe { Word::from_bits(result) });
        }
        let penalised_frames = self.jit.exited.borrow().penalised_frames();
        if self.jit.note_run(from, steps, penalised_frames) {
            self.report_suspension(from.pc(), frame);
        }
        self.take_over(frame)
    }

    /// Calls the native code at `address` with what `scratch` holds.
    ///
    /// # Safety
    /// `address` must be native code of this VM that has not been discarded, `scratch` must hold
    /// the procedure and the values that it takes, and `Jit::stack_floor` must be set for this
    /// stack.
    #[inline(always)]
    pub(super) unsafe fn call_native(&self, address: NativeAddress) -> u64 {
        // SAFETY: the caller's promise.
        self.jit.stubs.get().map_or(EXITING, |stubs| unsafe { (stubs.enter)(address) })
    }

    /// Goes on after the exit of native code that was entered from the frame at `frame`.
    #[inline(never)]
    fn take_over(&self, frame: usize) -> RunState {
        self.jit.escape.set(None);
        let rebuilt = self.rebuild_frames(frame);
        let resumption = self.jit.exited.borrow_mut().resumption.take();
        let (innermost, resumption) = match (rebuilt, resumption) {
            // A panic cannot unwind through native frames, so a helper has held it until now.
            (_, Some(Resumption::Panic(payload))) => std::panic::resume_unwind(payload),
            (Ok(innermost), Some(resumption)) => (innermost, resumption),
            (rebuilt, _) => {
                let fault = rebuilt.err().unwrap_or_else(|| lost().into());
                return self.raise(fault, TraceStart::caller_of(frame));
            }
        };
        if self.has_jit_events() {
            self.report_exit(&resumption, innermost);
        }
        // Completing a continuation has moved frames to the heap with no check.
        if let Err(fault) = self.check_depth(0) {
            return self.raise(fault, TraceStart::caller_of(innermost));
        }
        match resumption {
            Resumption::At(resume) => self.resume_at(resume, innermost),
            Resumption::Enter(entry) => {
                RunState { pc: entry.pc(), frame: self.stack.frame(innermost) }
            }
            Resumption::Call { frame, count, fault } => {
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
            Resumption::Return => self.finish(innermost, self.stack.get(innermost + 1)),
            Resumption::Panic(_) => self.stop(lost()),
        }
    }

    /// Puts the frames on the stack from `frame` on, and gives the offset of the innermost.
    fn rebuild_frames(&self, frame: usize) -> Outcome<usize> {
        let ExitedFrames { words, starts, captures, .. } = &mut *self.jit.exited.borrow_mut();
        // A frame was written down only as far as its call, and will want all its registers.
        if let Err(refusal) = self.stack.reserve(frame + words.len() + 2 * super::MAX_SLOTS) {
            (*words, *starts, *captures) = Default::default();
            return Err(refusal.into());
        }
        // `top` is where the next frame starts. Its return address is there already: the VM wrote
        // that of the first, and each other is the last word of the frame below.
        let (mut innermost, mut top) = (frame, frame);
        while let Some(start) = starts.pop() {
            // A continuation that was captured just below this frame gets all that is on the stack
            // so far. That moves to the heap, so the frames go on from the bottom.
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

    /// Learns from the reason for an exit, and goes on at its instruction.
    fn resume_at(&self, resume: Resume, innermost: usize) -> RunState {
        let Resume { pc, reason, compiled, .. } = resume;
        let frame = self.stack.frame(innermost + usize::from(resume.frame));
        match reason {
            // Most of this frame is missing, so nothing may come between here and the error.
            Reason::Error => return RunState { pc, frame },
            Reason::SlowPath | Reason::StackFull => {}
            Reason::Safepoint => self.note_sample(compiled),
            Reason::Unlinked => self.note_unlinked_built_in(compiled),
            Reason::Guard(speculation) => {
                // The VM widens the feedback as it runs the instruction. But it takes no note of
                // fixnums, which is what a guard for floats may have met.
                if speculation == Speculation::Floats && pc.instruction().op.is_numeric() {
                    // SAFETY: no reference to the instruction is held, and feedback changes no
                    // operand.
                    unsafe { pc.update(|it| it.note_operand_types(OperandTypes::ANY)) };
                }
                self.note_deoptimisation(compiled, speculation);
            }
        }
        self.safepoint(pc, frame)
    }
}
