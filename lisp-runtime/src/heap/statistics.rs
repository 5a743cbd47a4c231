//! The collector's figures.

use crate::sorted_map::SortedMap;
use std::time::Duration;

/// Pauses that differ only after this many leading bits are counted together, which bounds the
/// memory that counting takes.
const SIGNIFICANT_BITS: u32 = 6;

#[derive(Clone, Default, Debug)]
pub struct Statistics {
    pub minor_collections: u64,
    pub full_collections: u64,
    pub promoted_bytes: u64,
    /// The most that a full collection has found alive, native code apart.
    pub peak_live_bytes: usize,
    pub native_code_bytes: usize,
    pub total_pause: Duration,
    pub longest_pause: Duration,
    /// How many pauses have had each length, in nanoseconds and rounded up.
    pauses: SortedMap<u64>,
}

impl Statistics {
    pub(super) fn note_pause(&mut self, pause: Duration) {
        self.total_pause += pause;
        self.longest_pause = self.longest_pause.max(pause);
        let length = u64::try_from(pause.as_nanos()).unwrap_or(u64::MAX);
        let low_bits = u64::MAX.unbounded_shr(length.leading_zeros() + SIGNIFICANT_BITS);
        let count = self.pauses.get(length | low_bits).copied().unwrap_or(0);
        self.pauses.insert(length | low_bits, count + 1);
    }

    /// The length that 99 in 100 pauses have stayed within. It may be 3% too high.
    #[inline]
    pub fn percentile_99_pause(&self) -> Duration {
        let mut may_be_longer = self.pauses.iter().map(|(_, count)| count).sum::<u64>() / 100;
        for (&length, &count) in self.pauses.iter().rev() {
            if count > may_be_longer {
                return Duration::from_nanos(length).min(self.longest_pause);
            }
            may_be_longer -= count;
        }
        Duration::ZERO
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn percentile_of(microseconds: impl IntoIterator<Item = u64>) -> u128 {
        let mut statistics = Statistics::default();
        microseconds.into_iter().for_each(|it| statistics.note_pause(Duration::from_micros(it)));
        statistics.percentile_99_pause().as_micros()
    }

    #[test]
    fn the_percentile_leaves_out_the_longest_hundredth() {
        assert_eq!(percentile_of([]), 0);
        assert_eq!(percentile_of([0, 5, 70]), 70);
        assert!((990..=1000).contains(&percentile_of(1..=1000)));
        assert!((100..=103).contains(&percentile_of([100; 99].into_iter().chain([9000]))));
        assert_eq!(percentile_of([100; 98].into_iter().chain([9000, 9000])), 9000);
    }
}
