//! Pausing the outermost activation, to resume it in a later call from Rust.
//!
//! A pause is a continuation that the program never sees, so it leaves no `dynamic-wind` extent.
//! It happens in one of two places: in a call of a Rust function that has no result yet, or where
//! the VM reads the meter. There the running frame is at no return point, so it is kept apart.

use super::call::Call;
use super::continuation::{DYNAMIC, LINK, bottom, copy_words};
use super::raise::TraceStart;
use super::slow_path::lost;
use super::stack::HEADROOM;
use super::{RunState, Vm};
use crate::bytecode::Pc;
use crate::context::Reading;
use crate::error::{Error, ErrorDetails, ErrorKind, Result};
use crate::fault::Outcome;
use crate::heap::Root;
use crate::value::{Kind, Word};
use std::cell::Cell;

#[derive(Default)]
pub(super) struct Pausing {
    is_allowed: Cell<bool>,
    is_requested: Cell<bool>,
    made: Cell<Option<Pause>>,
}

pub struct Pause {
    continuation: Root,
    /// The frame that was running, which keeps its code alive, and where it goes on.
    running: Option<(Root, Pc)>,
}

/// How far a run of Lisp code got.
pub enum Progress {
    Finished(Word),
    /// It waits for the result of the function that asked for the pause.
    Waiting(Pause),
    /// It has had its turn.
    Yielded(Pause),
}

struct Disallow<'a>(&'a Pausing);

impl Drop for Disallow<'_> {
    fn drop(&mut self) {
        self.0.is_allowed.set(false);
        self.0.is_requested.set(false);
    }
}

fn paused() -> Error {
    Error::new(ErrorKind::Continuation, "the evaluation has paused")
}

impl Vm {
    /// A Rust frame cannot be put aside, so only the outermost activation may pause.
    fn may_pause(&self) -> bool {
        self.pausing.is_allowed.get() && self.activation.get().id == 0
    }

    /// Runs `work` as one turn of an evaluation, whose meter `reading` keeps between turns.
    pub fn turn<T>(
        &self,
        reading: &mut Option<Reading>,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        if self.is_evaluating() {
            return self.evaluation(work);
        }
        let meter = &self.cx.meter;
        let was_interrupted = meter.take_interrupt();
        self.evaluation(|| {
            meter.take_turns(reading.take(), was_interrupted)?;
            let result = work();
            *reading = Some(meter.reading());
            result
        })
    }

    /// For a Rust function that Lisp has called: the error to return in order to pause there.
    pub fn request_pause(&self) -> Option<Error> {
        self.may_pause().then(|| {
            self.pausing.is_requested.set(true);
            paused()
        })
    }

    /// Lets the activation that `run` starts pause.
    pub fn pausably(&self, run: impl FnOnce() -> Result<Word>) -> Result<Progress> {
        if self.activation.get().is_running() {
            let message = "an async evaluation cannot run inside a Rust function that Lisp called";
            return Err(Error::new(ErrorKind::Continuation, message)
                .with_help("make that function `async`, and await the evaluation"));
        }
        let _disallow = Disallow(&self.pausing);
        self.pausing.is_allowed.set(true);
        let result = run();
        match self.pausing.made.take() {
            Some(pause) if pause.running.is_some() => Ok(Progress::Yielded(pause)),
            Some(pause) => Ok(Progress::Waiting(pause)),
            None => result.map(Progress::Finished),
        }
    }

    /// Goes on from `pause`. A call that was waiting gets `result`.
    pub fn resume(&self, pause: Pause, result: Result<Word>) -> Result<Progress> {
        self.pausably(|| {
            let continuation = pause.continuation.get().as_object().ok_or_else(lost)?;
            let frame = pause.running.as_ref().and_then(|(frame, _)| frame.get().as_vector());
            self.activate(frame.map_or(0, |frame| frame.len()) + HEADROOM, |base| {
                copy_words(&self.link, &continuation.slots()[LINK..]);
                copy_words(&self.cx.dynamic, &continuation.slots()[DYNAMIC..]);
                self.stack.set(base, bottom());
                match (frame.zip(pause.running.as_ref()), result) {
                    (Some((frame, &(_, pc))), _) => {
                        copy_words(&self.stack.words()[base..], frame.slots());
                        self.proceed(pc, base)
                    }
                    (None, Ok(value)) => self.finish(base, value),
                    (None, Err(error)) => self.raise(error.into(), TraceStart::caller_of(base)),
                }
            })
        })
    }

    /// Pauses if the Rust function that has just failed asked for that.
    pub(super) fn pause_if_requested(&self, origin: TraceStart) -> Option<RunState> {
        (self.may_pause() && self.pausing.is_requested.take()).then(|| {
            self.pause(origin.frame, None).unwrap_or_else(|fault| self.raise(fault, origin))
        })
    }

    /// What `safepoint` does in an evaluation that takes turns with others.
    #[cold]
    pub(super) fn safepoint_in_turn(&self, pc: Pc, frame: usize) -> RunState {
        let is_turn_over = self.cx.meter.ticks.get() < 0;
        let next = self.cx.meter.begin_turn().map_err(Into::into).and_then(|()| {
            if is_turn_over && self.may_pause() {
                self.pause(frame, Some(pc))
            } else {
                Ok(self.proceed(pc, frame))
            }
        });
        next.unwrap_or_else(|fault| self.raise(fault, TraceStart::inside(frame, pc)))
    }

    fn pause(&self, frame: usize, pc: Option<Pc>) -> Outcome<RunState> {
        let end = pc.map_or(Ok(frame + 2), |pc| self.frame_end(pc, frame))?;
        let mut call = Call { frame, count: end - frame - 2, replaces: None };
        self.move_frames_to_heap(&mut call)?;
        let running = pc.map(|pc| {
            // SAFETY: they are copied before anything touches the stack.
            let words = unsafe { self.stack.arguments(call.frame, call.count) };
            let header = [bottom(), self.stack.get(call.frame + 1)];
            (self.root(self.cx.heap.object(Kind::Vector, &[&header, words].concat()).word()), pc)
        });
        let continuation = self.root(self.continuation());
        self.pausing.made.set(Some(Pause { continuation, running }));
        Ok(self.stop(paused()))
    }
}
