//! A coarse clock that costs one load to read.
//!
//! The deadline is checked after every call of a Rust function, and the real clock would double the
//! cost of a cheap one. So while such calls come fast, a thread publishes the time each
//! millisecond, and the meter reads the real clock only when that has changed. The thread ends by
//! itself, and nothing depends on it but speed.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;
use std::time::{Duration, Instant};

const PERIOD: Duration = Duration::from_millis(1);
const BEATS_PER_THREAD: u32 = 200;
/// An older beat means that the thread is held up, or did not survive a `fork`.
const STALE_MICROSECONDS: u64 = 3000;
/// Threads are started no more often, in case the system refuses them.
const RETRY_MICROSECONDS: u64 = 100_000;

/// What [`beat`] gives while no thread is running.
const SILENT: u64 = 0;
/// What [`beat`] never gives.
pub(super) const NO_BEAT: u64 = u64::MAX;

static BEAT: AtomicU64 = AtomicU64::new(SILENT);
static LAST_START: AtomicU64 = AtomicU64::new(SILENT);
static EPOCH: LazyLock<Instant> = LazyLock::new(Instant::now);

fn stamp(time: Instant) -> u64 {
    time.saturating_duration_since(*EPOCH).as_micros() as u64 + RETRY_MICROSECONDS
}

#[inline(always)]
pub(super) fn beat() -> u64 {
    BEAT.load(Ordering::Relaxed)
}

/// The present beat, if another can be trusted to follow soon.
pub(super) fn trusted_beat(now: Instant) -> Option<u64> {
    Some(beat()).filter(|&beat| beat != SILENT && stamp(now) < beat + STALE_MICROSECONDS)
}

#[cold]
pub(super) fn start(now: Instant) {
    let now = stamp(now);
    let claim = |last| (now >= beat().max(last) + RETRY_MICROSECONDS).then_some(now);
    if LAST_START.try_update(Ordering::Relaxed, Ordering::Relaxed, claim).is_ok() {
        let _ = thread::Builder::new().name("lisp-clock".into()).spawn(|| {
            for _ in 0..BEATS_PER_THREAD {
                BEAT.store(stamp(Instant::now()), Ordering::Relaxed);
                thread::sleep(PERIOD);
            }
            BEAT.store(SILENT, Ordering::Relaxed);
        });
    }
}
