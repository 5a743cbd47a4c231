//! The four operations, comparison, and what is made directly from them.

use super::{AnyNumber, Real, is_exact, is_negative};
use crate::arithmetic;
use crate::context::Context;
use crate::fault::Outcome;
use crate::library::Variadic;
use crate::value::Word;
use std::cmp::Ordering;

#[inline]
fn fold(
    cx: &Context,
    first: Word,
    rest: &[Word],
    operation: impl Fn(&Context, Word, Word) -> Outcome,
) -> Outcome {
    cx.charge(rest.len())?;
    rest.iter().try_fold(first, |result, &next| operation(cx, result, next))
}

/// Folds from the first number and not from `identity`, which would turn `-0.0` into `0.0`.
#[inline]
fn reduce(
    cx: &Context,
    identity: Word,
    numbers: Variadic<AnyNumber>,
    operation: impl Fn(&Context, Word, Word) -> Outcome,
) -> Outcome {
    let Some(first) = numbers.iter().next() else { return Ok(identity) };
    fold(cx, first?.0, &numbers.words[1..], operation)
}

/// Whether each neighbouring pair `holds`. It goes on after a failure, to check every type.
#[inline]
fn chain(
    cx: &Context,
    first: Word,
    rest: &[Word],
    holds: impl Fn(Word, Word) -> Outcome<bool>,
) -> Outcome<bool> {
    cx.charge(rest.len())?;
    let (mut previous, mut all_hold) = (first, true);
    for &next in rest {
        all_hold &= holds(std::mem::replace(&mut previous, next), next)?;
    }
    Ok(all_hold)
}

#[inline]
fn is_ordered(
    cx: &Context,
    first: Real,
    rest: Variadic<Real>,
    test: fn(Ordering) -> bool,
) -> Outcome<bool> {
    chain(cx, first.0, rest.words, |a, b| Ok(arithmetic::compare(cx, a, b)?.is_some_and(test)))
}

fn extreme(cx: &Context, first: Real, rest: Variadic<Real>, wanted: Ordering) -> Outcome {
    let best = fold(cx, first.0, rest.words, |cx, best, next| {
        Ok(match arithmetic::compare(cx, next, best)? {
            Some(order) if order == wanted => next,
            None if next.as_float().is_some_and(f64::is_nan) => next,
            _ => best,
        })
    })?;
    if is_exact(first.0) && rest.words.iter().all(|&word| is_exact(word)) {
        return Ok(best);
    }
    super::conversion::inexact(cx, AnyNumber(best))
}

primitives! {
    /// The sum of the numbers; 0 for none.
    "+" fn add(cx, numbers: Variadic<AnyNumber>) -> Outcome {
        reduce(cx, Word::ZERO, numbers, arithmetic::add)
    }

    /// The product of the numbers; 1 for none.
    "*" fn multiply(cx, numbers: Variadic<AnyNumber>) -> Outcome {
        reduce(cx, Word::small(1), numbers, arithmetic::multiply)
    }

    /// `z` minus the others; alone, its negation.
    "-" fn subtract(cx, z: AnyNumber, others: Variadic<AnyNumber>) -> Outcome {
        match others.words {
            [] => arithmetic::negate(cx, z.0),
            others => fold(cx, z.0, others, arithmetic::subtract),
        }
    }

    /// `z` divided by the others; alone, its reciprocal. No divisor may be an exact zero.
    "/" fn divide(cx, z: AnyNumber, others: Variadic<AnyNumber>) -> Outcome {
        match others.words {
            [] => arithmetic::divide(cx, Word::small(1), z.0),
            others => fold(cx, z.0, others, arithmetic::divide),
        }
    }

    /// `z` plus one.
    "1+" fn increment(cx, z: AnyNumber) -> Outcome {
        arithmetic::add(cx, z.0, Word::small(1))
    }

    /// `z` minus one.
    "1-" fn decrement(cx, z: AnyNumber) -> Outcome {
        arithmetic::subtract(cx, z.0, Word::small(1))
    }

    /// `z` times itself.
    "square" fn square(cx, z: AnyNumber) -> Outcome {
        arithmetic::multiply(cx, z.0, z.0)
    }

    /// The absolute value of `x`.
    "abs" pub(super) fn abs(cx, x: Real) -> Outcome {
        let has_minus = x.0.as_float().map_or_else(|| is_negative(x.0), f64::is_sign_negative);
        if has_minus { arithmetic::negate(cx, x.0) } else { Ok(x.0) }
    }

    /// Whether all the numbers are equal. Exact and inexact ones are compared without rounding.
    "=" fn equal(cx, z: AnyNumber, others: Variadic<AnyNumber>) -> Outcome<bool> {
        chain(cx, z.0, others.words, |a, b| arithmetic::equal(cx, a, b))
    }

    /// Whether each number is less than the next.
    "<" fn less(cx, x: Real, others: Variadic<Real>) -> Outcome<bool> {
        is_ordered(cx, x, others, Ordering::is_lt)
    }

    /// Whether each number is greater than the next.
    ">" fn greater(cx, x: Real, others: Variadic<Real>) -> Outcome<bool> {
        is_ordered(cx, x, others, Ordering::is_gt)
    }

    /// Whether each number is less than or equal to the next.
    "<=" fn less_or_equal(cx, x: Real, others: Variadic<Real>) -> Outcome<bool> {
        is_ordered(cx, x, others, Ordering::is_le)
    }

    /// Whether each number is greater than or equal to the next.
    ">=" fn greater_or_equal(cx, x: Real, others: Variadic<Real>) -> Outcome<bool> {
        is_ordered(cx, x, others, Ordering::is_ge)
    }

    /// The largest number; inexact if any is, and NaN if any is.
    "max" fn max(cx, x: Real, others: Variadic<Real>) -> Outcome {
        extreme(cx, x, others, Ordering::Greater)
    }

    /// The smallest number; inexact if any is, and NaN if any is.
    "min" fn min(cx, x: Real, others: Variadic<Real>) -> Outcome {
        extreme(cx, x, others, Ordering::Less)
    }
}
