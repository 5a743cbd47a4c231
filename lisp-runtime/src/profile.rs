//! What the profiler has found, and the two ways of showing it.
//!
//! Those are `#[inline]`, so that only a program that shows a profile compiles them.

use rapidhash::RapidHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::time::Duration;

const TOP_LEVEL: &str = "(top level)";
/// Mutual recursion can make every sample's stack a new one, so their size is bounded.
const MAX_DEPTH: usize = 64;

/// Where an interpreter has spent its time; see `Builder::profile`.
///
/// `Display` gives a table, with the procedure that took the most time itself first.
///
/// ```
/// # use inline_lisp::*;
/// let lisp = Lisp::builder().profile().build();
/// lisp.run("(define (spin n) (if (> n 0) (spin (- n 1)))) (spin 100000)")?;
/// let profile = lisp.profile().unwrap();
/// assert!(profile.to_string().contains("self ms"));
/// assert!(profile.folded_stacks().lines().all(|line| line.starts_with("(top level)")));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Profile {
    /// The time of each stack of procedures, outermost first.
    stacks: RapidHashMap<Vec<String>, Duration>,
}

impl Profile {
    pub(crate) fn add(&mut self, mut stack: Vec<String>, time: Duration) {
        if stack.len() > MAX_DEPTH {
            stack.drain(MAX_DEPTH / 2..stack.len() - MAX_DEPTH / 2);
            stack[MAX_DEPTH / 2] = "...".into();
        }
        stack.insert(0, TOP_LEVEL.into());
        *self.stacks.entry(stack).or_default() += time;
    }

    /// The input of flame graph tools: a line for each stack, with semicolons between its
    /// procedures, and then its time in microseconds.
    #[must_use]
    #[inline]
    pub fn folded_stacks(&self) -> String {
        let line = |(stack, time): (&Vec<String>, &Duration)| {
            let names: Vec<_> =
                stack.iter().map(|name| name.replace([';', '\n', '\r'], "_")).collect();
            format!("{} {}\n", names.join(";"), time.as_micros())
        };
        BTreeMap::from_iter(&self.stacks).into_iter().map(line).collect()
    }
}

impl fmt::Display for Profile {
    #[inline]
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut times = BTreeMap::<&String, [Duration; 2]>::new();
        for (stack, &time) in &self.stacks {
            for name in stack.iter().collect::<BTreeSet<_>>() {
                let [own, total] = times.entry(name).or_default();
                *own += if stack.last() == Some(name) { time } else { Duration::ZERO };
                *total += time;
            }
        }
        let mut rows: Vec<_> = times.into_iter().collect();
        rows.sort_by_key(|&(_, times)| std::cmp::Reverse(times));

        let whole = self.stacks.values().sum::<Duration>().max(Duration::from_nanos(1));
        write!(formatter, "{:>10}{:8}{:>10}{:8}  procedure", "self ms", "", "total ms", "")?;
        for (name, times) in rows {
            writeln!(formatter)?;
            for time in times {
                let share = 100.0 * time.div_duration_f64(whole);
                write!(formatter, "{:10.1} {share:6.1}%", time.as_secs_f64() * 1e3)?;
            }
            write!(formatter, "  {name}")?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn profile(samples: &[(&str, u64)]) -> Profile {
        let mut profile = Profile::default();
        for &(stack, time) in samples {
            profile.add(stack.split(' ').map(Into::into).collect(), Duration::from_millis(time));
        }
        profile
    }

    #[test]
    fn a_procedure_counts_once_in_the_total_of_a_stack() {
        let table = profile(&[("a b a", 1), ("a b", 2), ("a b", 1)]).to_string();
        let rows: Vec<Vec<_>> = table.lines().map(|row| row.split_whitespace().collect()).collect();
        assert_eq!(rows[1], ["3.0", "75.0%", "4.0", "100.0%", "b"]);
        assert_eq!(rows[2], ["1.0", "25.0%", "4.0", "100.0%", "a"]);
    }

    #[test]
    fn folded_names_hold_no_separator() {
        assert_eq!(profile(&[("a;b c\nd", 2)]).folded_stacks(), "(top level);a_b;c_d 2000\n");
    }

    #[test]
    fn a_deep_stack_keeps_both_ends() {
        let folded = profile(&[(&format!("first {}last", "a b ".repeat(500)), 1)]).folded_stacks();
        assert!(folded.starts_with("(top level);first;") && folded.ends_with(";last 1000\n"));
        assert_eq!(folded.matches(';').count(), MAX_DEPTH);
    }
}
