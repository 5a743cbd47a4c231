//! An evaluation is all that one call from the host does. The outermost owns the meter.

use super::Vm;
use super::activation::busy;
use super::running::Running;
use crate::error::{ErrorKind, Result};
use crate::heap::Collection;
use crate::library::ports::{flush_standard, is_standard_output_pending};
use crate::rust_stack::with_room_on_strand;

/// Counts an evaluation as ended, after a panic too.
struct EndEvaluation<'a>(&'a Vm);

impl Drop for EndEvaluation<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.open_evaluations.set(self.0.open_evaluations.get() - 1);
    }
}

/// Lets Rust in again, at this offset.
struct EndFlush<'a>(&'a Vm, usize);

impl Drop for EndFlush<'_> {
    fn drop(&mut self) {
        self.0.free_from.set(Some(self.1));
        self.0.end_abandoned();
    }
}

impl Vm {
    #[inline(always)]
    pub fn is_evaluating(&self) -> bool {
        self.open_evaluations.get() > 0
    }

    /// Runs `work` as one evaluation, or as a part of the one in progress. The outermost starts
    /// the meter, and each flushes standard output at its end.
    #[inline(always)]
    pub fn evaluation<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        with_room_on_strand(|strand| {
            self.free_from.get().ok_or_else(busy)?;
            let is_nested = self.open_evaluations.replace(self.open_evaluations.get() + 1) > 0;
            let _end = EndEvaluation(self);
            let owner = self.cx.heap.root_table().owner.get().cloned();
            let _running = Running::begin(strand, owner);
            match &self.profiler {
                _ if is_nested => self.cx.meter.look()?,
                None => self.cx.meter.start(),
                Some(profiler) => self.resume_profile(profiler),
            }
            let result = work();
            if result.is_err() {
                self.recover();
            }
            let flushed = match is_standard_output_pending() {
                true => self.keeping_lisp_out(|| flush_standard(&self.cx)).unwrap_or(Ok(())),
                false => Ok(()),
            };
            #[cfg(feature = "jit")]
            if self.has_jit_events() {
                self.keeping_lisp_out(|| self.flush_jit_events());
            }
            if let (Some(profiler), 1) = (&self.profiler, self.open_evaluations.get()) {
                self.suspend_profile(profiler);
            }
            // A Rust function may have swallowed the error of a limit.
            let stopped = self.cx.meter.check_stopped();
            if stopped.is_err() && result.is_ok() {
                self.recover();
            }
            result.and_then(|value| stopped.and(flushed).map(|()| value))
        })
        .unwrap_or_else(|deep| Err(deep.into()))
    }

    /// The evaluation ends in an error, so no word is held.
    #[cold]
    fn recover(&self) {
        self.forget_finished_frames();
        if self.open_evaluations.get() == 1 && self.cx.meter.is_stopped_by(ErrorKind::OutOfMemory) {
            // Garbage must not raise the allowance.
            self.collect(Collection::Full);
            self.cx.heap.tolerate_excess();
        }
    }

    /// Runs `flush`, which calls a writer of the host's. Lisp must not run meanwhile, since the
    /// result of the evaluation may be a raw word.
    #[cold]
    fn keeping_lisp_out<T>(&self, flush: impl FnOnce() -> T) -> Option<T> {
        let _end = EndFlush(self, self.free_from.take()?);
        Some(flush())
    }
}
