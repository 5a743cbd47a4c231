//! When the VM hands over to native code: once a procedure or a loop is hot, and for as long as
//! that pays.
//!
//! Before it is compiled, an entry counts its calls in `Pc::heat` and a `CountedLoop` its turns in
//! `a`. Afterwards the same places hold the *debt*: what exits have cost, less what native code
//! has saved, in steps.

use super::{Jit, RunState, Vm, translate};
use crate::bytecode::{Code, Instruction, Op, Pc};
use std::cell::Cell;

/// Calls, or turns of a loop, before compiling pays for itself.
pub(crate) const DEFAULT_THRESHOLD: u16 = 10_000;
/// About what an exit costs. A call that has to exit counts as so many towards the threshold.
const STEPS_PER_EXIT: usize = 8;
/// Past this the VM keeps the work. Native callers still use the native code.
const MAX_DEBT: usize = 2000;
/// Programs go through phases, so native code gets another chance after so many polls.
const POLLS_BETWEEN_RETRIES: u32 = 24;
/// The VM runs so many instructions faster than it gets into native code and back.
const MAX_TRIVIAL_INSTRUCTIONS: usize = 8;
/// A loop that ends within so many turns needs no entry of its own if its procedure has one.
const GRACE_TURNS: u16 = 1000;
const MIN_CALLS_FOR_ENTRY: usize = 12;
/// In the `x` of a `CountedLoop` that has native code.
const LOOP_IS_COMPILED: u8 = 1;

impl Jit {
    /// Counts a call of the code at `entry`, and says whether the VM should simply run it.
    #[inline(always)]
    pub fn is_still_cold(&self, entry: Pc) -> bool {
        // SAFETY: nothing updates the instruction meanwhile.
        let instruction = unsafe { entry.peek() };
        if instruction.op != Op::CountedEnter || instruction.c != 0 {
            return false;
        }
        // SAFETY: a `CountedEnter` is the entry of a code object.
        let heat = unsafe { entry.heat() };
        let is_cold = heat.get() < self.threshold.get().into();
        if is_cold {
            heat.set(heat.get() + 1);
        }
        is_cold
    }

    /// Makes the entry and the loops of new code count how often they run.
    pub fn watch(&self, code: Code) {
        if self.threshold.get() != 0 {
            self.set_counting(code, translate::is_eligible(code));
        }
    }

    pub(super) fn set_counting(&self, code: Code, is_counting: bool) {
        let change = |index, instruction: &mut Instruction| match instruction.op {
            Op::Enter | Op::CountedEnter => {
                instruction.op = if is_counting { Op::CountedEnter } else { Op::Enter };
                instruction.c = 0;
            }
            Op::EnterWithRest | Op::Migrate if index == 0 => instruction.c = 0,
            Op::Loop | Op::CountedLoop => {
                instruction.op = if is_counting { Op::CountedLoop } else { Op::Loop };
                (instruction.x, instruction.a) = (0, 0);
            }
            _ => {}
        };
        // SAFETY: it changes only whether instructions count, and their counts and marks.
        unsafe { update_each(code, change) };
        code.heat().set(is_counting.into());
        self.keep_if_trivial(code);
    }

    /// Has `code` compiled at its next call, or soon if it stays in a loop.
    pub(super) fn make_due(&self, code: Code) {
        code.heat().set(self.threshold.get().into());
        set_turns(code, self.threshold.get().saturating_sub(GRACE_TURNS));
    }

    /// Whether `code` has been called several times while its loop got hot. One version for its
    /// entry will then serve all its loops.
    fn has_short_runs(&self, code: Code) -> bool {
        code.entry().instruction().c == 0
            && (MIN_CALLS_FOR_ENTRY..self.threshold.get().into()).contains(&code.heat().get())
    }

    /// Whether the threshold is so low that it asks for all code to be compiled, and fully.
    pub(super) fn is_eager(&self) -> bool {
        usize::from(self.threshold.get()) <= STEPS_PER_EXIT
    }

    fn retry(&self, code: Code) {
        let change = |_, instruction: &mut Instruction| match instruction.op {
            Op::Enter if instruction.c != 0 => instruction.op = Op::CountedEnter,
            Op::Loop if instruction.x == LOOP_IS_COMPILED => instruction.op = Op::CountedLoop,
            _ => {}
        };
        // SAFETY: it changes only whether instructions count.
        unsafe { update_each(code, change) };
        self.keep_if_trivial(code);
    }

    /// Trivial code is compiled only for native callers.
    pub(super) fn keep_if_trivial(&self, code: Code) {
        if is_trivial(code) && !self.is_eager() {
            keep_on_vm(code.entry());
        }
    }

    /// Books a run of native code that began at the instruction `from` and took `steps`. It may
    /// have left `futile_frames` for something that only the VM can do, such as a call of Rust.
    ///
    /// # Safety
    /// `from` must be a `CountedLoop`, or the entry of a code object.
    #[inline]
    pub(super) unsafe fn note_run(&self, from: Pc, steps: usize, futile_frames: usize) {
        let is_loop = from.instruction().op == Op::CountedLoop;
        // SAFETY: what is no loop is an entry.
        let heat = (!is_loop).then(|| unsafe { from.heat() });
        let debt = heat.map_or(from.instruction().a.into(), Cell::get);
        let cost = if futile_frames == 0 { 0 } else { STEPS_PER_EXIT + 2 * futile_frames };
        let mut debt = (debt + cost).saturating_sub(steps);
        if debt > MAX_DEBT {
            keep_on_vm(from);
            self.polls_until_retry.set(POLLS_BETWEEN_RETRIES);
            debt = MAX_DEBT / 2;
        }
        match heat {
            Some(heat) => heat.set(debt),
            // SAFETY: the `a` of a loop is only this count.
            None => unsafe { from.update(|instruction| instruction.a = debt as u16) },
        }
    }

    /// Whether `code` has been called often enough to be worth a copy in its caller.
    pub(super) fn is_warm(&self, code: Code) -> bool {
        code.entry().instruction().c != 0
            || code.heat().get() >= usize::from(self.threshold.get()) / 16
            || is_trivial(code)
    }
}

fn is_trivial(code: Code) -> bool {
    let instructions = code.instructions();
    instructions.len() <= MAX_TRIVIAL_INSTRUCTIONS
        && instructions.iter().all(|instruction| {
            instruction.argument_count().is_none()
                && !matches!(instruction.op, Op::Loop | Op::CountedLoop)
        })
}

/// # Safety
/// As for `Pc::update`.
unsafe fn update_each(code: Code, change: impl Fn(usize, &mut Instruction)) {
    for index in 0..code.instructions().len() {
        // SAFETY: the caller's promise.
        unsafe { code.pc(index).update(|instruction| change(index, instruction)) };
    }
}

/// Sets the count of each loop that has no native code.
fn set_turns(code: Code, turns: u16) {
    let change = |_, instruction: &mut Instruction| {
        if instruction.op == Op::CountedLoop && instruction.x != LOOP_IS_COMPILED {
            instruction.a = turns;
        }
    };
    // SAFETY: the `a` of a loop is only this count.
    unsafe { update_each(code, change) };
}

fn keep_on_vm(pc: Pc) {
    let plain = match pc.instruction().op {
        Op::CountedEnter => Op::Enter,
        Op::CountedLoop => Op::Loop,
        _ => return,
    };
    // SAFETY: only code objects have those instructions, and the plain ones do the same.
    unsafe { pc.update(|instruction| instruction.op = plain) };
}

/// Counts a call from native code that has to exit, as the closure at `entry` has none.
///
/// # Safety
/// `entry` must be the entry of a closure.
pub(super) unsafe fn hasten(entry: Pc) {
    // SAFETY: the caller's promise.
    let heat = unsafe { entry.heat() };
    if entry.instruction().c == 0 && heat.get() != 0 {
        heat.set(heat.get() + STEPS_PER_EXIT);
        if entry.instruction().op == Op::Enter {
            // SAFETY: the caller's promise, and the counted instruction does the same.
            unsafe { entry.update(|enter| enter.op = Op::CountedEnter) };
        }
    }
}

impl Vm {
    /// Turns the JIT on, before any code is made. Code is compiled once it has run `threshold` times.
    pub fn enable_jit(&self, threshold: u16) {
        self.jit.threshold.set(threshold);
    }

    /// Now and then, lets the VM enter the native code that it has given up.
    #[inline]
    pub(in crate::vm) fn reconsider_native_code(&self) {
        let polls = self.jit.polls_until_retry.get();
        self.jit.polls_until_retry.set(polls.saturating_sub(1));
        if polls == 1 {
            self.compiled_code().into_iter().for_each(|code| self.jit.retry(code));
        }
    }

    /// Runs the procedure whose frame is at `frame` natively, if it has native code or is due for
    /// some. Its arguments are in place.
    ///
    /// # Safety
    /// `entry` must be the entry of the closure in that frame.
    #[inline]
    pub(in crate::vm) unsafe fn try_native_entry(
        &self,
        entry: Pc,
        frame: usize,
    ) -> Option<RunState> {
        if entry.instruction().c == 0 {
            // SAFETY: the caller's promise, and the frame keeps the code alive.
            let heat = unsafe { entry.heat() };
            let calls = heat.get();
            heat.set(calls + usize::from(calls != 0));
            if calls == 0 || calls < self.jit.threshold.get().into() {
                return None;
            }
            self.compile_natively(entry, frame, 0)?;
            heat.set(0);
            set_turns(self.running_code(entry, frame).ok()?.0, 0);
        }
        let count = usize::from(entry.instruction().a)
            + usize::from(entry.instruction().op == Op::EnterWithRest);
        // SAFETY: `c` is set only while the entry has native code, which takes the parameters.
        Some(unsafe { self.run_native(entry, entry.native().get(), frame, count) })
    }

    /// The same for the loop that the `CountedLoop` at `pc` goes back to.
    ///
    /// # Safety
    /// `pc` and the frame at `frame` must be a place to run, at that instruction.
    pub(in crate::vm) unsafe fn try_native_loop(&self, pc: Pc, frame: usize) -> Option<RunState> {
        let turns = pc.instruction().a.saturating_add(1);
        let is_compiled = pc.instruction().x == LOOP_IS_COMPILED;
        if !is_compiled && turns < self.jit.threshold.get() {
            // SAFETY: the `a` of a loop is only this count.
            unsafe { pc.update(|instruction| instruction.a = turns) };
            return None;
        }
        let (code, index) = self.running_code(pc, frame).ok()?;
        let header = pc.instruction().target(index)?;
        let known = self.native_loop(code, header);
        if known.is_none() && self.jit.has_short_runs(code) {
            self.jit.make_due(code);
            return None;
        }
        let entry = known.or_else(|| self.compile_natively(pc, frame, header))?;
        if !is_compiled {
            // SAFETY: the `x` and `a` of a loop are only its mark and its count.
            unsafe { pc.update(|it| (it.x, it.a) = (LOOP_IS_COMPILED, 0)) };
        }
        // SAFETY: `entry` is this loop's native code, which takes all the registers.
        Some(unsafe { self.run_native(pc, entry, frame, code.frame_size() - 2) })
    }
}
