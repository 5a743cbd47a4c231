//! Exact rationals, and their conversion to and from floats.
//!
//! This is a pair of integers rather than a library type so that each multiplication and GCD is
//! metered, and so that a ratio comes out of the heap without being reduced again.

use super::failure::{Computed, Failure};
use super::work::{Work, bits};
use dashu_int::ops::{Abs, BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, Sign};
use std::cmp::Ordering;
use std::ops::Neg;

/// In lowest terms, with a positive denominator.
#[derive(Clone, PartialEq, Debug)]
pub struct Rational {
    pub numerator: IBig,
    pub denominator: IBig,
}

#[derive(Clone, Copy)]
pub enum Rounding {
    Down,
    Up,
    TowardZero,
    /// To the even neighbour at a tie.
    Nearest,
}

impl From<IBig> for Rational {
    fn from(numerator: IBig) -> Rational {
        Rational { numerator, denominator: IBig::ONE }
    }
}

impl Neg for Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        Rational { numerator: -self.numerator, denominator: self.denominator }
    }
}

impl Rational {
    pub const ZERO: Rational = Rational { numerator: IBig::ZERO, denominator: IBig::ONE };

    pub fn new(work: Work, numerator: IBig, denominator: IBig) -> Computed<Rational> {
        Rational::from(numerator).divide(work, denominator.into())
    }

    pub fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.numerator.sign() == Sign::Negative
    }

    pub fn abs(self) -> Rational {
        Rational { numerator: self.numerator.abs(), denominator: self.denominator }
    }

    pub fn reciprocal(self) -> Computed<Rational> {
        if self.is_zero() {
            return Err(Failure::DivisionByZero);
        }
        let numerator = self.denominator * self.numerator.sign();
        Ok(Rational { numerator, denominator: self.numerator.abs() })
    }

    pub fn add(self, work: Work, other: Rational) -> Computed<Rational> {
        // Only a factor that the denominators share can be left to cancel.
        let shared = work.gcd(&self.denominator, &other.denominator)?;
        let own_part = work.quotient(self.denominator, &shared)?;
        let other_part = work.quotient(other.denominator.clone(), &shared)?;
        let sum = work.add(
            work.multiply(&self.numerator, &other_part)?,
            work.multiply(&other.numerator, &own_part)?,
        )?;
        let common = work.gcd(&sum, &shared)?;
        Ok(Rational {
            numerator: work.quotient(sum, &common)?,
            denominator: work.multiply(&own_part, &work.quotient(other.denominator, &common)?)?,
        })
    }

    pub fn multiply(self, work: Work, other: Rational) -> Computed<Rational> {
        let cancel = |above: IBig, below: IBig| -> Computed<(IBig, IBig)> {
            let common = work.gcd(&above, &below)?;
            Ok((work.quotient(above, &common)?, work.quotient(below, &common)?))
        };
        let (a, b) = cancel(self.numerator, other.denominator)?;
        let (c, d) = cancel(other.numerator, self.denominator)?;
        Ok(Rational { numerator: work.multiply(&a, &c)?, denominator: work.multiply(&b, &d)? })
    }

    pub fn divide(self, work: Work, other: Rational) -> Computed<Rational> {
        self.multiply(work, other.reciprocal()?)
    }

    pub fn power(&self, work: Work, exponent: usize) -> Computed<Rational> {
        work.foresee(log2(&self.denominator) * exponent as f64)?;
        Ok(Rational {
            numerator: work.power(&self.numerator, exponent)?,
            denominator: work.power(&self.denominator, exponent)?,
        })
    }

    /// The root of a non-negative rational, if it is rational too.
    pub(super) fn exact_root(&self, work: Work, degree: usize) -> Computed<Option<Rational>> {
        let Some(numerator) = work.exact_root(&self.numerator, degree)? else { return Ok(None) };
        let denominator = work.exact_root(&self.denominator, degree)?;
        Ok(denominator.map(|denominator| Rational { numerator, denominator }))
    }

    pub fn compare(&self, work: Work, other: &Rational) -> Computed<Ordering> {
        work.product(bits(&self.numerator), bits(&other.denominator))?;
        work.product(bits(&other.numerator), bits(&self.denominator))?;
        Ok((&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator)))
    }

    pub fn round(self, work: Work, rounding: Rounding) -> Computed<IBig> {
        let is_negative = self.is_negative();
        let (floor, rest) = work.floor_divide(self.numerator, &self.denominator)?;
        let goes_up = !rest.is_zero()
            && match rounding {
                Rounding::Down => false,
                Rounding::Up => true,
                Rounding::TowardZero => is_negative,
                Rounding::Nearest => match (rest << 1usize).cmp(&self.denominator) {
                    Ordering::Equal => floor.trailing_zeros() == Some(0),
                    order => order.is_gt(),
                },
            };
        Ok(floor + IBig::from(goes_up))
    }

    /// The rational with the smallest terms from `low` to `high`, both included.
    pub fn simplest(work: Work, low: Rational, high: Rational) -> Computed<Rational> {
        if high.is_negative() {
            return Ok(-Rational::simplest(work, -high, -low)?);
        }
        if low.is_negative() {
            return Ok(Rational::ZERO);
        }
        // Follow the continued fractions of both ends for as long as they agree.
        let (mut low, mut high) = (low, high);
        let (mut earlier, mut latest) = ([IBig::ZERO, IBig::ONE], [IBig::ONE, IBig::ZERO]);
        loop {
            let (whole, low_rest) = work.divide(low.numerator, &low.denominator)?;
            let (high_whole, high_rest) = work.divide(high.numerator, &high.denominator)?;
            let is_last = low_rest.is_zero() || whole < high_whole;
            let term = whole + IBig::from(is_last && !low_rest.is_zero());
            let numerator = work.multiply(&term, &latest[0])? + &earlier[0];
            let denominator = work.multiply(&term, &latest[1])? + &earlier[1];
            if is_last {
                return Ok(Rational { numerator, denominator });
            }
            earlier = std::mem::replace(&mut latest, [numerator, denominator]);
            (low, high) = (
                Rational { numerator: high.denominator, denominator: high_rest },
                Rational { numerator: low.denominator, denominator: low_rest },
            );
        }
    }

    /// `None` for an infinity or NaN.
    pub fn from_f64(float: f64) -> Option<Rational> {
        if float == 0.0 || !float.is_finite() {
            return (float == 0.0).then_some(Rational::ZERO);
        }
        let (field, fraction) =
            ((float.to_bits() >> 52) & 0x7ff, float.to_bits() & ((1 << 52) - 1));
        let mantissa = fraction | u64::from(field > 0) << 52;
        let exponent = field.max(1) as isize - 1075 + mantissa.trailing_zeros() as isize;
        let odd = IBig::from(mantissa >> mantissa.trailing_zeros()) * Sign::from(float < 0.0);
        Some(Rational {
            numerator: odd << exponent.max(0).unsigned_abs(),
            denominator: IBig::ONE << exponent.min(0).unsigned_abs(),
        })
    }

    pub fn to_f64(&self) -> f64 {
        quotient_to_f64(&self.numerator, &self.denominator)
    }

    /// The magnitude as a float from 1 to 2, times a power of two. It cannot overflow.
    pub(super) fn to_scaled_f64(&self) -> (f64, i64) {
        Leading::of(&self.numerator, &self.denominator).scaled()
    }

    /// The float nearest to the square root of the magnitude.
    pub(super) fn inexact_square_root(&self) -> f64 {
        let Leading { digits, exponent, is_cut } = Leading::of(&self.numerator, &self.denominator);
        let (digits, exponent) = (digits << (exponent & 1), exponent & !1);
        let root = digits.isqrt();
        let is_cut = is_cut || root * root != digits;
        Leading { digits: root, exponent: exponent / 2, is_cut }.to_f64()
    }
}

/// The leading bits of a magnitude: `digits` times two to the `exponent`, and a little more if
/// `is_cut`. Rounding it once gives what rounding the whole would.
struct Leading {
    digits: u128,
    exponent: i64,
    is_cut: bool,
}

impl Leading {
    /// Enough that a square root still has more than a float's 53.
    const BITS: i64 = 120;

    fn of(numerator: &IBig, denominator: &IBig) -> Leading {
        let exponent = bits(numerator) as i64 - bits(denominator) as i64 - Self::BITS;
        let (magnitude, shift) = (numerator.unsigned_abs(), exponent.unsigned_abs() as usize);
        let is_cut = exponent > 0 && magnitude.trailing_zeros().is_some_and(|zeros| zeros < shift);
        let scaled = if exponent > 0 { magnitude >> shift } else { magnitude << shift };
        let (digits, rest) = IBig::from(scaled).div_rem(denominator);
        let digits = digits.try_into().unwrap_or(u128::MAX);
        Leading { digits, exponent, is_cut: is_cut || !rest.is_zero() }
    }

    fn to_f64(&self) -> f64 {
        const LEAST_EXPONENT: i64 = -1074;
        let length = self.digits.bit_len() as i64;
        let kept = (length + self.exponent - LEAST_EXPONENT).min(53);
        if self.digits == 0 || kept < 0 {
            return 0.0;
        }
        if length + self.exponent > 1024 {
            return f64::INFINITY;
        }
        let dropped = length - kept;
        let (mantissa, rest) = (self.digits >> dropped, self.digits & ((1 << dropped) - 1));
        let half = 1 << (dropped - 1);
        let goes_up = rest > half || rest == half && (self.is_cut || mantissa & 1 == 1);
        // The mantissa's leading bit, and any carry, add to the exponent field.
        let field = (self.exponent + dropped - LEAST_EXPONENT) as u64;
        f64::from_bits((field << 52) + mantissa as u64 + u64::from(goes_up))
    }

    fn scaled(&self) -> (f64, i64) {
        let top = self.digits.bit_len().saturating_sub(1);
        (self.digits as f64 / (1u128 << top) as f64, self.exponent + top as i64)
    }
}

/// The float nearest to a fraction whose denominator is positive; it need not be reduced.
pub(super) fn quotient_to_f64(numerator: &IBig, denominator: &IBig) -> f64 {
    if bits(numerator).max(bits(denominator)) <= 53 {
        return integer_to_f64(numerator) / integer_to_f64(denominator);
    }
    let magnitude = Leading::of(numerator, denominator).to_f64();
    if numerator.sign() == Sign::Negative { -magnitude } else { magnitude }
}

pub(super) fn integer_to_f64(integer: &IBig) -> f64 {
    match i128::try_from(integer) {
        Ok(small) => small as f64,
        Err(_) => quotient_to_f64(integer, &IBig::ONE),
    }
}

/// The binary logarithm of the magnitude.
pub(super) fn log2(integer: &IBig) -> f64 {
    let dropped = bits(integer).saturating_sub(64);
    integer_to_f64(&(integer >> dropped)).abs().log2() + dropped as f64
}
