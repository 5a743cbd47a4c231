//! When the VM hands over to native code: once a procedure or a loop is hot, and for as long as
//! that pays.
//!
//! Code starts in `Tier::Warming`, and counts its calls and the turns of each loop. At the
//! threshold a procedure is compiled from its entry. A loop is compiled from its head, and the
//! frame that is running it moves over: on-stack replacement.
//!
//! An exit for something that only the VM can do, such as a host call, will come again however the
//! code is compiled. Each adds to a penalty, and each step that runs natively takes from it. When
//! the penalty is too high the native code is *suspended*: it stays, but the VM stops entering it.

use super::{Action, Jit, RunState, Vm};
use crate::bytecode::{BackEdge, Code, Entry, Op, Pc, Tier, TierPoint};

/// Calls, or turns of a loop, before compiling pays for itself.
pub(super) const DEFAULT_THRESHOLD: u16 = 10_000;
/// About what an exit costs. A call that has to exit counts as so many towards the threshold.
const STEPS_PER_EXIT: u16 = 8;
/// Past this, native code is suspended. Native callers still use it.
const MAX_PENALTY: u16 = 2000;
/// Programs go through phases, so suspended code gets another chance after so many safepoints.
const SAFEPOINTS_BETWEEN_RETRIES: u32 = 24;
/// The VM runs so many instructions faster than it gets into native code and back.
const MAX_TRIVIAL_INSTRUCTIONS: usize = 8;
/// A loop that ends within so many turns needs no entry of its own if its procedure has one.
const GRACE_TURNS: u16 = 1000;
/// A procedure with a hot loop and at least so many calls is compiled from its entry.
const MIN_CALLS_FOR_ENTRY: u16 = 11;

impl Jit {
    /// Makes the entry and the loops of new code count how often they run.
    pub fn watch(&self, code: Code) {
        if self.threshold != 0 {
            self.restart_in(Tier::Warming { runs: 0 }, code);
        }
    }

    /// Puts the entry and all the loops of `code` in `tier`, with no native code.
    pub(super) fn restart_in(&self, tier: Tier, code: Code) {
        // SAFETY: the stub stands in for any procedure, and lasts as long as the VM.
        unsafe { Entry::of(code).uninstall(self.stubs.get().map(|stubs| stubs.not_compiled)) };
        let is_checked = tier != Tier::Interpreted;
        Entry::of(code).set_tier(tier);
        Entry::of(code).set_checked(is_checked && !self.is_for_native_callers(code));
        for edge in BackEdge::all_of(code) {
            edge.set_tier(tier);
            edge.set_checked(is_checked);
        }
    }

    /// Counts a call at the instruction `enter`, if all that the VM has to do is to run the code.
    #[inline(always)]
    pub fn count_cold_call(&self, enter: Pc) -> bool {
        // SAFETY: a `CountedEnter` is the entry of a code object.
        enter.instruction().op == Op::CountedEnter && self.count_cold(unsafe { Entry::at(enter) })
    }

    /// Counts a call or a turn, unless `point` has native code or becomes hot with this one.
    #[inline(always)]
    fn count_cold(&self, point: impl TierPoint) -> bool {
        match point.tier() {
            Tier::Warming { runs } if u32::from(runs) + 1 < self.threshold.into() => {
                point.set_tier(Tier::Warming { runs: runs + 1 });
                true
            }
            _ => false,
        }
    }

    /// Has `code` compiled at its next call, or soon if it stays in a loop.
    pub(super) fn make_hot(&self, code: Code) {
        set_runs(Entry::of(code), self.threshold);
        let turns = self.threshold.saturating_sub(GRACE_TURNS);
        BackEdge::all_of(code).for_each(|edge| set_runs(edge, turns));
    }

    /// Whether `code` has been called several times while its loop got hot. Native code for its
    /// entry will then serve all its loops.
    fn has_short_runs(&self, code: Code) -> bool {
        let several = MIN_CALLS_FOR_ENTRY..self.threshold.saturating_sub(1);
        matches!(Entry::of(code).tier(), Tier::Warming { runs } if several.contains(&runs))
    }

    /// Whether the threshold is so low that it asks for all code to be compiled, and fully.
    pub(super) fn is_eager(&self) -> bool {
        self.threshold <= STEPS_PER_EXIT
    }

    /// Whether the VM does better to run `code` itself, even if it has native code.
    fn is_for_native_callers(&self, code: Code) -> bool {
        is_trivial(code) && !self.is_eager()
    }

    /// Whether `code` has been called often enough to be worth a copy in its caller.
    pub(super) fn is_warm(&self, code: Code) -> bool {
        match Entry::of(code).tier() {
            Tier::Interpreted => false,
            Tier::Warming { runs } => {
                runs.saturating_add(1) >= self.threshold / 16 || is_trivial(code)
            }
            Tier::Native { .. } => true,
        }
    }

    /// Has the VM enter all the native code of `code` that is worth it.
    fn resume(&self, code: Code) {
        let is_native = |tier| matches!(tier, Tier::Native { .. });
        if is_native(Entry::of(code).tier()) {
            Entry::of(code).set_checked(!self.is_for_native_callers(code));
        }
        BackEdge::all_of(code)
            .filter(|edge| is_native(edge.tier()))
            .for_each(|edge| edge.set_checked(true));
    }

    /// Books a run of native code that began at `point`, took `steps`, and left `penalised_frames`
    /// to the VM. Says whether that has suspended the code.
    #[inline(always)]
    pub(super) fn note_run(
        &self,
        point: impl TierPoint,
        steps: usize,
        penalised_frames: usize,
    ) -> bool {
        let Tier::Native { penalty } = point.tier() else { return false };
        let cost = match penalised_frames {
            0 => 0,
            frames => usize::from(STEPS_PER_EXIT) + 2 * frames,
        };
        let penalty = (usize::from(penalty) + cost).saturating_sub(steps);
        let is_too_high = penalty > MAX_PENALTY.into();
        // What has been suspended once is suspended again sooner.
        let penalty = if is_too_high { MAX_PENALTY / 2 } else { penalty as u16 };
        point.set_tier(Tier::Native { penalty });
        if is_too_high {
            point.set_checked(false);
            self.safepoints_until_retry.set(SAFEPOINTS_BETWEEN_RETRIES);
        }
        is_too_high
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

/// Sets the count of `point`, if it is counting.
fn set_runs(point: impl TierPoint, runs: u16) {
    if let Tier::Warming { .. } = point.tier() {
        point.set_tier(Tier::Warming { runs });
    }
}

/// Counts a call from native code that has to exit, as the procedure at `entry` has none. That
/// weighs more than a call by the VM, and warms trivial code too.
pub(super) fn count_exiting_call(entry: Entry) {
    if let Tier::Warming { runs } = entry.tier() {
        entry.set_tier(Tier::Warming { runs: runs.saturating_add(STEPS_PER_EXIT) });
        entry.set_checked(true);
    }
}

impl Vm {
    /// For each safepoint: now and then, lets the VM enter suspended native code again.
    #[inline]
    pub(in crate::vm) fn retry_suspended_code(&self) {
        let safepoints = self.jit.safepoints_until_retry.get();
        self.jit.safepoints_until_retry.set(safepoints.saturating_sub(1));
        if safepoints == 1 {
            self.compiled_code().into_iter().for_each(|code| self.jit.resume(code));
        }
    }

    /// Runs the procedure whose frame is at `frame` natively, if it has native code or is hot. Its
    /// arguments are in place.
    ///
    /// # Safety
    /// `entry` must be the entry of the closure in that frame.
    #[inline]
    pub(in crate::vm) unsafe fn try_native_entry(
        &self,
        entry: Pc,
        frame: usize,
    ) -> Option<RunState> {
        // SAFETY: the caller's promise, and the frame keeps the code alive.
        let entry = unsafe { Entry::at(entry) };
        let address = match entry.native_code() {
            Some(address) => address,
            None if entry.tier() == Tier::Interpreted || self.jit.count_cold(entry) => return None,
            None => {
                let (code, _) = self.running_code(entry.pc(), frame).ok()?;
                let address = self.compile_natively(code, frame, 0)?;
                // SAFETY: it is the native code for this entry, and `discard` uninstalls it.
                unsafe { entry.install(address) };
                entry.set_checked(!self.jit.is_for_native_callers(code));
                // The loops now run natively with the rest, so their turns so far mean nothing.
                BackEdge::all_of(code).for_each(|edge| set_runs(edge, 0));
                address
            }
        };
        // SAFETY: it is the native code for this entry, which takes the parameters.
        Some(unsafe { self.run_native(entry, address, frame, entry.parameter_count()) })
    }

    /// On-stack replacement: goes on natively at the head of the loop that `pc` jumps back to, if
    /// that has native code or is hot.
    ///
    /// # Safety
    /// `pc` and the frame at `frame` must be a place to run, at a `CountedLoop`.
    pub(in crate::vm) unsafe fn try_native_loop(&self, pc: Pc, frame: usize) -> Option<RunState> {
        // SAFETY: the caller's promise.
        let edge = unsafe { BackEdge::at(pc) };
        if self.jit.count_cold(edge) {
            return None;
        }
        let (code, index) = self.running_code(pc, frame).ok()?;
        let head = pc.instruction().target(index)?;
        // Several back edges can lead to one head, so another may have had it compiled.
        let known = self.native_loop(code, head);
        if known.is_none() && self.jit.has_short_runs(code) {
            self.jit.make_hot(code);
            return None;
        }
        let address = known.or_else(|| self.compile_natively(code, frame, head))?;
        if let Tier::Warming { .. } = edge.tier() {
            edge.set_tier(Tier::Native { penalty: 0 });
        }
        // SAFETY: it is this loop's native code, which takes all the registers.
        Some(unsafe { self.run_native(edge, address, frame, code.frame_size() - 2) })
    }

    #[cold]
    pub(super) fn report_suspension(&self, pc: Pc, frame: usize) {
        if let Ok((code, index)) = self.running_code(pc, frame) {
            self.report_on(code, index, || Action::Suspended);
        }
    }
}
