//! Characters, strings and symbols.

pub(super) mod characters;
pub(super) mod searching;
pub(super) mod strings;
pub(super) mod symbols;

use crate::fault::Outcome;
use crate::library::{Argument, Variadic};

/// Whether `holds` for each argument and the next. Checks the types of all, whatever the answer.
#[inline(always)]
fn chain<T: Argument + Copy>(
    first: T,
    second: T,
    rest: Variadic<T>,
    holds: impl Fn(T, T) -> Outcome<bool>,
) -> Outcome<bool> {
    let (mut all_hold, mut previous) = (holds(first, second)?, second);
    for next in rest.iter() {
        let next = next?;
        all_hold = all_hold && holds(previous, next)?;
        previous = next;
    }
    Ok(all_hold)
}
