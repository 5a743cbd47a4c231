//! Fuel, the deadline and interrupts, all behind one counter.
//!
//! Calls, loop turns and long primitives count `ticks` down. Only when it runs out do we look at
//! the clock and the interrupt flag, and take the next slice of fuel.

use super::heartbeat::{self, NO_BEAT};
use crate::error::{Error, ErrorKind};
use std::cell::{Cell, OnceCell};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

const SLICE: u64 = 64 << 10;
/// So many readings of the clock within this time are worth a heartbeat.
const BUSY_CLOCK: (u32, Duration) = (4096, Duration::from_millis(10));

/// What each outermost evaluation may use.
#[derive(Clone, Copy, Default, Debug)]
pub struct Limits {
    pub fuel: Option<u64>,
    pub timeout: Option<Duration>,
}

pub struct Meter {
    /// The steps left in this slice.
    pub ticks: Cell<i64>,
    /// The steps left after this slice.
    fuel: Cell<u64>,
    deadline: Cell<Option<Instant>>,
    /// The heartbeat at which the deadline was last seen to be ahead.
    checked_beat: Cell<u64>,
    /// How often `look` has read the clock, and since when.
    readings: Cell<Option<(u32, Instant)>>,
    /// Stays set until the outermost evaluation ends, so that nothing outlives a limit.
    stopped: Cell<Option<ErrorKind>>,
    interrupt: OnceCell<Arc<AtomicBool>>,
    /// Whether the evaluation is an async one, which yields at the end of each slice.
    takes_turns: Cell<bool>,
    /// The length of the next slice.
    slice: Cell<u64>,
    is_sampled: Cell<bool>,
    limits: Limits,
}

/// What an async evaluation has left, between two of its turns.
pub struct Reading {
    ticks: i64,
    fuel: u64,
    deadline: Option<Instant>,
}

impl Meter {
    pub fn new(limits: Limits) -> Meter {
        Meter {
            ticks: Cell::new(0),
            fuel: Cell::new(u64::MAX),
            deadline: Cell::new(None),
            checked_beat: Cell::new(NO_BEAT),
            readings: Cell::new(None),
            stopped: Cell::new(None),
            interrupt: OnceCell::new(),
            takes_turns: Cell::new(false),
            slice: Cell::new(SLICE),
            is_sampled: Cell::new(false),
            limits,
        }
    }

    /// Begins an outermost evaluation.
    #[inline]
    pub fn start(&self) {
        let fuel = self.limits.fuel.unwrap_or(u64::MAX);
        self.ticks.set(fuel.min(self.slice.get()) as i64);
        self.fuel.set(fuel.saturating_sub(self.slice.get()));
        self.stopped.set(None);
        self.takes_turns.set(false);
        if let Some(timeout) = self.limits.timeout {
            self.deadline.set(Instant::now().checked_add(timeout));
            self.checked_beat.set(NO_BEAT);
        }
        if let Some(interrupt) = self.interrupt.get() {
            interrupt.store(false, Ordering::Relaxed);
        }
    }

    /// Sets the deadline anew, to this part of the timeout from now: between 0 and 1.
    pub fn share_time(&self, part: f64) {
        let share = self.limits.timeout.map(|timeout| timeout.mul_f64(part));
        self.deadline.set(share.and_then(|share| Instant::now().checked_add(share)));
    }

    /// The steps since `start`, under a limit of fuel.
    pub fn used(&self) -> u64 {
        let handed_out = self.limits.fuel.unwrap_or(0).saturating_sub(self.fuel.get());
        handed_out.saturating_sub_signed(self.ticks.get())
    }

    pub fn interrupt_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(self.interrupt.get_or_init(Arc::default))
    }

    /// From now on, what interrupts `other` interrupts this too, unless it has its own flag.
    pub fn share_interrupts(&self, other: &Meter) {
        self.interrupt.get_or_init(|| other.interrupt_flag());
    }

    /// What the evaluation in progress has left.
    pub fn remaining(&self) -> Limits {
        let fuel = self.fuel.get().saturating_add_signed(self.ticks.get());
        let time_until = |deadline: Instant| deadline.saturating_duration_since(Instant::now());
        Limits {
            fuel: self.limits.fuel.and(Some(fuel)),
            timeout: self.deadline.get().map(time_until),
        }
    }

    #[inline(always)]
    pub fn charge(&self, steps: usize) -> Result<(), Error> {
        let ticks = self.ticks.get().saturating_sub_unsigned(steps as u64);
        self.ticks.set(ticks);
        if ticks < 0 { self.next_slice() } else { Ok(()) }
    }

    /// Charges for work that cannot fail. The next step finds out.
    #[inline]
    pub fn owe(&self, steps: usize) {
        self.ticks.set(self.ticks.get().saturating_sub_unsigned(steps as u64));
    }

    /// Ends the slice at no cost in fuel, so that the next step reads the clock. For work that may
    /// be long but is not charged, as its length differs from run to run.
    pub fn look_soon(&self) {
        if let (Ok(left), false) = (u64::try_from(self.ticks.get()), self.takes_turns()) {
            self.fuel.set(self.fuel.get().saturating_add(left));
            self.ticks.set(0);
        }
    }

    /// Called when `ticks` is below zero.
    #[cold]
    pub fn next_slice(&self) -> Result<(), Error> {
        self.check_stopped()?;
        let owed = self.ticks.get().min(0).unsigned_abs();
        let fuel = match self.limits.fuel {
            Some(_) => {
                self.fuel.get().checked_sub(owed).ok_or_else(|| self.stop(ErrorKind::OutOfFuel))?
            }
            None => u64::MAX,
        };
        self.check_time()?;
        // Only the VM can yield. A primitive gets no slice, so that the VM's next step sees the end.
        let slice = if self.takes_turns() { 0 } else { self.slice.get() };
        self.ticks.set(fuel.min(slice) as i64);
        self.fuel.set(fuel.saturating_sub(slice));
        Ok(())
    }

    /// Looks at the interrupt flag and the clock.
    pub fn check_time(&self) -> Result<(), Error> {
        self.check_interrupt()?;
        self.deadline.get().map_or(Ok(()), |_| self.check_deadline(Instant::now()))
    }

    fn check_deadline(&self, now: Instant) -> Result<(), Error> {
        let is_past = self.deadline.get().is_some_and(|deadline| now >= deadline);
        if is_past { Err(self.stop(ErrorKind::Timeout)) } else { Ok(()) }
    }

    /// `check_time` after the host's code has run, which may take any time and is not charged. It
    /// is cheap enough for each call.
    #[inline(always)]
    pub fn look(&self) -> Result<(), Error> {
        let is_due = self.is_interrupted()
            || self.limits.timeout.is_some() && heartbeat::beat() != self.checked_beat.get();
        if is_due { self.look_closely() } else { Ok(()) }
    }

    #[inline(never)]
    fn look_closely(&self) -> Result<(), Error> {
        // Unmetered work is ours, and is not to be left half done.
        if self.ticks.get() > i64::MAX / 2 {
            return Ok(());
        }
        self.check_stopped()?;
        self.check_interrupt()?;
        let now = Instant::now();
        self.check_deadline(now)?;
        self.checked_beat.set(heartbeat::trusted_beat(now).unwrap_or(NO_BEAT));
        let (count, since) = self.readings.get().unwrap_or((0, now));
        self.readings.set((count < BUSY_CLOCK.0).then_some((count + 1, since)));
        if count == BUSY_CLOCK.0 && now - since < BUSY_CLOCK.1 {
            heartbeat::start(now);
        }
        Ok(())
    }

    #[inline(always)]
    fn is_interrupted(&self) -> bool {
        self.interrupt.get().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    fn check_interrupt(&self) -> Result<(), Error> {
        if self.is_interrupted() { Err(self.stop(ErrorKind::Interrupted)) } else { Ok(()) }
    }

    /// From now on only `with_slice` hands out slices, so that the VM sees the end of each.
    pub fn enable_sampling(&self) {
        self.is_sampled.set(true);
        self.slice.set(0);
    }

    pub fn with_slice<T>(&self, steps: u64, work: impl FnOnce() -> T) -> T {
        let before = self.slice.replace(steps);
        let result = work();
        self.slice.set(before);
        result
    }

    /// Whether every step must be counted, for a limit or for a profile.
    #[cfg(feature = "jit")]
    pub fn counts_fuel(&self) -> bool {
        self.limits.fuel.is_some() || self.is_sampled.get()
    }

    /// Gives back the rest of the slice, so that the next step stops at a safepoint.
    #[cfg(feature = "jit")]
    pub fn end_slice(&self) {
        let ticks = self.ticks.get();
        if ticks > 0 {
            self.fuel.set(self.fuel.get().saturating_add(ticks as u64));
            self.ticks.set(0);
        }
    }

    /// Ends the outermost evaluation: every later step fails too.
    pub fn stop(&self, kind: ErrorKind) -> Error {
        self.stopped.set(Some(kind));
        self.ticks.set(-1);
        let message = match kind {
            ErrorKind::OutOfFuel => {
                format!("out of fuel after {} steps", self.limits.fuel.unwrap_or(0))
            }
            ErrorKind::Timeout => {
                format!("timed out after {:?}", self.limits.timeout.unwrap_or_default())
            }
            ErrorKind::OutOfMemory => "out of memory".to_string(),
            _ => "interrupted".to_string(),
        };
        Error::new(kind, message)
    }

    #[inline]
    pub fn is_stopped_by(&self, kind: ErrorKind) -> bool {
        self.stopped.get() == Some(kind)
    }

    #[inline]
    pub fn check_stopped(&self) -> Result<(), Error> {
        self.stopped.get().map_or(Ok(()), |kind| Err(self.stop(kind)))
    }

    /// Runs work of our own, such as compiling a built-in on its first use, free of charge, so
    /// that the fuel a program needs does not depend on what ran before it.
    pub fn unmetered<T>(&self, work: impl FnOnce() -> T) -> T {
        let saved = (self.ticks.replace(i64::MAX), self.fuel.get());
        let result = work();
        self.ticks.set(saved.0);
        self.fuel.set(saved.1);
        result
    }

    /// Runs `attempt`, which costs nothing if it fails, since it will then be made again.
    #[cfg(feature = "jit")]
    #[inline(always)]
    pub fn tentatively<T>(&self, attempt: impl FnOnce() -> Option<T>) -> Option<T> {
        let (ticks, fuel) = (self.ticks.get(), self.fuel.get());
        attempt().or_else(|| {
            self.ticks.set(ticks);
            self.fuel.set(fuel);
            None
        })
    }
}

/// Async evaluations, which share the meter by turns.
impl Meter {
    #[inline]
    pub fn takes_turns(&self) -> bool {
        self.takes_turns.get()
    }

    pub fn take_interrupt(&self) -> bool {
        self.interrupt.get().is_some_and(|interrupt| interrupt.swap(false, Ordering::Relaxed))
    }

    /// Called after `start`. A first turn has no `reading`, and ignores an earlier interrupt.
    pub fn take_turns(&self, reading: Option<Reading>, was_interrupted: bool) -> Result<(), Error> {
        self.takes_turns.set(true);
        let Some(Reading { ticks, fuel, deadline }) = reading else { return Ok(()) };
        self.ticks.set(ticks);
        self.fuel.set(fuel);
        self.deadline.set(deadline);
        if was_interrupted {
            return Err(self.stop(ErrorKind::Interrupted));
        }
        deadline.map_or(Ok(()), |_| self.check_deadline(Instant::now()))
    }

    /// Takes a whole new slice, if the last has run out.
    pub fn begin_turn(&self) -> Result<(), Error> {
        self.takes_turns.set(false);
        let result = self.charge(0);
        self.takes_turns.set(true);
        result
    }

    /// Ends a turn. An interrupt that has stopped this evaluation must not stop the next too.
    pub fn reading(&self) -> Reading {
        if self.stopped.get() == Some(ErrorKind::Interrupted) {
            self.take_interrupt();
        }
        Reading { ticks: self.ticks.get(), fuel: self.fuel.get(), deadline: self.deadline.get() }
    }
}
