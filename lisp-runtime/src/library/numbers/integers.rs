//! Integer division, divisors and rounding.

use super::{Finite, Integer, Natural, Real};
use crate::arithmetic::{self, Division, MeteredNumber, load_integer, store_like};
use crate::context::Context;
use crate::fault::Outcome;
use crate::library::Variadic;
use crate::number::{self, Number, Rational, Rounding, Work};
use crate::value::{Kind, Word};
use dashu_int::IBig;

fn gcd_of_two(cx: &Context, left: Word, right: Word) -> Outcome {
    cx.charge(1)?;
    if let (Some(a), Some(b)) = (left.as_fixnum(), right.as_fixnum()) {
        let divisor = arithmetic::small_gcd(a.unsigned_abs(), b.unsigned_abs());
        return Ok(number::from_i128(&cx.heap, divisor.into())?);
    }
    let divisor = Work::of(cx).gcd(&load_integer(cx, left)?, &load_integer(cx, right)?)?;
    store_like(cx, divisor, &[left, right])
}

fn lcm_of_two(cx: &Context, left: Word, right: Word) -> Outcome {
    let divisor = gcd_of_two(cx, left, right)?;
    if number::as_quick_float(divisor) == Some(0.0) {
        return Ok(divisor);
    }
    let multiple = arithmetic::multiply(cx, arithmetic::quotient(cx, left, divisor)?, right)?;
    super::arithmetic::abs(cx, Real(multiple))
}

/// The word of an integer, made exact, so that a long fold rounds only once.
fn exactly(cx: &Context, n: Integer) -> Outcome {
    super::conversion::exact(cx, super::AnyNumber(n.0))
}

fn fold_exactly(
    cx: &Context,
    identity: Word,
    integers: Variadic<Integer>,
    operation: fn(&Context, Word, Word) -> Outcome,
) -> Outcome {
    let result =
        integers.iter().try_fold(identity, |so_far, n| operation(cx, so_far, exactly(cx, n?)?))?;
    if integers.words.iter().all(|&word| number::is_exact_integer(word)) {
        return Ok(result);
    }
    super::conversion::inexact(cx, super::AnyNumber(result))
}

#[inline]
fn round_with(cx: &Context, x: Real, on_float: fn(f64) -> f64, rounding: Rounding) -> Outcome {
    if let Some(float) = x.0.as_float() {
        return Ok(cx.heap.float(on_float(float)));
    }
    if x.0.as_kind(Kind::Ratio).is_none() {
        return Ok(x.0);
    }
    Number::from(load_rational(cx, x.0)?.round(Work::of(cx), rounding)?).store(cx)
}

/// The exact value of a finite real.
fn load_rational(cx: &Context, word: Word) -> Outcome<Rational> {
    Ok(Number::load(cx, word)?.into_rational().unwrap_or(Rational::ZERO))
}

primitives! {
    /// `n` divided by `divisor`, rounded toward zero.
    "quotient" fn quotient(cx, n: Integer, divisor: Integer) -> Outcome {
        arithmetic::quotient(cx, n.0, divisor.0)
    }

    /// What `quotient` leaves over; it has the sign of `n`.
    "remainder" fn remainder(cx, n: Integer, divisor: Integer) -> Outcome {
        arithmetic::remainder(cx, n.0, divisor.0)
    }

    /// What `floor-quotient` leaves over; it has the sign of `divisor`.
    "modulo" fn modulo(cx, n: Integer, divisor: Integer) -> Outcome {
        arithmetic::modulo(cx, n.0, divisor.0)
    }

    /// The same as `quotient`.
    "truncate-quotient" fn truncate_quotient(cx, n: Integer, divisor: Integer) -> Outcome {
        arithmetic::quotient(cx, n.0, divisor.0)
    }

    /// The same as `remainder`.
    "truncate-remainder" fn truncate_remainder(cx, n: Integer, divisor: Integer) -> Outcome {
        arithmetic::remainder(cx, n.0, divisor.0)
    }

    /// Two values: the quotient, rounded toward zero, and the remainder.
    "truncate/" fn truncate_divide(cx, n: Integer, divisor: Integer) -> Outcome {
        Ok(cx.heap.values(&arithmetic::divide_integers(cx, n.0, divisor.0, false)?))
    }

    /// `n` divided by `divisor`, rounded down.
    "floor-quotient" fn floor_quotient(cx, n: Integer, divisor: Integer) -> Outcome {
        Division::FloorQuotient.apply(cx, n.0, divisor.0)
    }

    /// The same as `modulo`.
    "floor-remainder" fn floor_remainder(cx, n: Integer, divisor: Integer) -> Outcome {
        arithmetic::modulo(cx, n.0, divisor.0)
    }

    /// Two values: the quotient, rounded down, and the remainder.
    "floor/" fn floor_divide(cx, n: Integer, divisor: Integer) -> Outcome {
        Ok(cx.heap.values(&arithmetic::divide_integers(cx, n.0, divisor.0, true)?))
    }

    /// The greatest common divisor, which is never negative; 0 for no integers.
    "gcd" fn gcd(cx, integers: Variadic<Integer>) -> Outcome {
        match *integers.words {
            [left, right] => gcd_of_two(cx, left, right),
            _ => fold_exactly(cx, Word::ZERO, integers, gcd_of_two),
        }
    }

    /// The least common multiple, which is never negative; 1 for no integers.
    "lcm" fn lcm(cx, integers: Variadic<Integer>) -> Outcome {
        fold_exactly(cx, Word::small(1), integers, lcm_of_two)
    }

    /// The numerator of `q` in lowest terms.
    "numerator" fn numerator(cx, q: Finite) -> Outcome {
        match number::parts(q.0, Kind::Ratio) {
            Some((numerator, _)) => Ok(numerator),
            None if number::is_integer(q.0) => Ok(q.0),
            None => store_like(cx, load_rational(cx, q.0)?.numerator, &[q.0]),
        }
    }

    /// The denominator of `q` in lowest terms, which is positive.
    "denominator" fn denominator(cx, q: Finite) -> Outcome {
        match number::parts(q.0, Kind::Ratio) {
            Some((_, denominator)) => Ok(denominator),
            None if number::is_exact_integer(q.0) => Ok(Word::small(1)),
            None => store_like(cx, load_rational(cx, q.0)?.denominator, &[q.0]),
        }
    }

    /// The largest integer that is not above `x`.
    "floor" fn floor(cx, x: Real) -> Outcome {
        round_with(cx, x, f64::floor, Rounding::Down)
    }

    /// The smallest integer that is not below `x`.
    "ceiling" fn ceiling(cx, x: Real) -> Outcome {
        round_with(cx, x, f64::ceil, Rounding::Up)
    }

    /// `x` without its fraction.
    "truncate" fn truncate(cx, x: Real) -> Outcome {
        round_with(cx, x, f64::trunc, Rounding::TowardZero)
    }

    /// The integer nearest to `x`; at a tie, the even one.
    "round" fn round(cx, x: Real) -> Outcome {
        round_with(cx, x, f64::round_ties_even, Rounding::Nearest)
    }

    /// The simplest rational that differs from `x` by no more than `tolerance`.
    "rationalize" fn rationalize(cx, x: Real, tolerance: Real) -> Outcome<Number> {
        let unbounded = |real: Real| real.0.as_float().filter(|float| !float.is_finite());
        match (unbounded(x), unbounded(tolerance)) {
            (None, None) => {}
            (Some(x), None) => return Ok(x.into()),
            (None, Some(tolerance)) if tolerance.is_infinite() => return Ok(0.0.into()),
            _ => return Ok(f64::NAN.into()),
        }
        let work = Work::of(cx);
        let (middle, reach) = (load_rational(cx, x.0)?, load_rational(cx, tolerance.0)?.abs());
        let low = middle.clone().add(work, -reach.clone())?;
        let simplest = Number::from(Rational::simplest(work, low, middle.add(work, reach)?)?);
        let is_exact = super::is_exact(x.0) && super::is_exact(tolerance.0);
        Ok(if is_exact { simplest } else { simplest.to_inexact() })
    }

    /// Two values: the square root of `k`, rounded down, and what `k` exceeds its square by.
    "exact-integer-sqrt" fn exact_integer_sqrt(cx, k: Natural) -> Outcome {
        let results = match k.0.as_count() {
            Some(k) => [k.isqrt(), k - k.isqrt().pow(2)].map(Word::count),
            None => {
                let (root, rest): (IBig, IBig) = Work::of(cx).square_root(&load_integer(cx, k.0)?)?;
                [number::from_integer(&cx.heap, &root)?, number::from_integer(&cx.heap, &rest)?]
            }
        };
        Ok(cx.heap.values(&results))
    }
}
