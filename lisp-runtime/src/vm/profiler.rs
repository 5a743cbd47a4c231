//! A sampling profiler, with no thread and no signal. It looks at the clock at the VM's
//! safepoints, and gives the time since the last sample to the calls that are unfinished there.
//!
//! Native frames have become VM frames by then, so inlined procedures show like any other.

use super::raise::TraceStart;
use super::{RunState, Vm};
use crate::bytecode::{Code, Pc};
use crate::profile::Profile;
use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

const INTERVAL: Duration = Duration::from_micros(250);
/// A slice has from one to two times this many steps.
const SHORTEST_SLICE: u64 = 4 << 10;
/// Bounds the cost of a sample in deep recursion.
const MAX_FRAMES: usize = 2000;

pub(crate) struct Profiler {
    /// When the clock was last read, and the time up to then that no sample has taken.
    clock: Cell<Instant>,
    pending: Cell<Duration>,
    /// The rest of the last evaluation's slice, so that many short ones get sampled too.
    steps_left: Cell<u64>,
    random: Cell<u64>,
    profile: RefCell<Profile>,
}

impl Profiler {
    fn read_clock(&self) {
        let now = Instant::now();
        self.pending.set(self.pending.get() + (now - self.clock.replace(now)));
    }

    /// Slices of one length could end at the same place in each turn of a loop.
    fn next_slice(&self) -> u64 {
        self.random.set(rapidhash::v3::rapidhash_v3(&self.random.get().to_le_bytes()));
        SHORTEST_SLICE + self.random.get() % SHORTEST_SLICE
    }
}

impl Vm {
    pub fn enable_profiler(&mut self) {
        self.cx.meter.enable_sampling();
        self.profiler = Some(Box::new(Profiler {
            clock: Cell::new(Instant::now()),
            pending: Cell::default(),
            steps_left: Cell::new(SHORTEST_SLICE),
            random: Cell::new(0),
            profile: RefCell::default(),
        }));
    }

    pub fn profile(&self) -> Option<Profile> {
        let profiler = self.profiler.as_ref()?;
        let mut profile = profiler.profile.borrow().clone();
        profile.add(Vec::new(), profiler.pending.get());
        Some(profile)
    }

    /// Starts the meter for an outermost evaluation. The time between two of those is not ours.
    #[cold]
    pub(super) fn resume_profile(&self, profiler: &Profiler) {
        profiler.clock.set(Instant::now());
        self.cx.meter.with_slice(profiler.steps_left.get(), || self.cx.meter.start());
    }

    #[cold]
    pub(super) fn suspend_profile(&self, profiler: &Profiler) {
        profiler.read_clock();
        profiler.steps_left.set(self.cx.meter.ticks.get().try_into().unwrap_or(0));
    }

    #[cold]
    pub(super) fn sample_at_safepoint(
        &self,
        profiler: &Profiler,
        pc: Pc,
        frame: usize,
    ) -> RunState {
        profiler.read_clock();
        if profiler.pending.get() >= INTERVAL {
            let stack = self.stack_of_names(TraceStart::inside(frame, pc));
            profiler.profile.borrow_mut().add(stack, profiler.pending.take());
            profiler.clock.set(Instant::now());
        }
        self.cx.meter.with_slice(profiler.next_slice(), || self.read_meter(pc, frame))
    }

    /// Outermost first. A procedure that calls itself appears once.
    fn stack_of_names(&self, origin: TraceStart) -> Vec<String> {
        let (mut names, mut last, mut frames) = (Vec::new(), None, 0);
        self.visit_calls(origin, |procedure, _| {
            let code = Code::of_closure(procedure);
            if std::mem::replace(&mut last, code) != code {
                names.extend(code.and_then(name_of));
            }
            frames += 1;
            frames < MAX_FRAMES
        });
        names.dedup();
        names.reverse();
        names
    }
}

/// `None` for the top level and the library's private procedures.
fn name_of(code: Code) -> Option<String> {
    let (info, name) = (code.info()?, super::backtrace::procedure_name(code)?);
    let mut positions = (0..code.instructions().len()).filter_map(|index| info.position(index));
    Some(match positions.find(|position| position.line != 0) {
        Some(position) => format!("{name} ({}:{})", position.source.name(), position.line),
        None => name.into(),
    })
}
