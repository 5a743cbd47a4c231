//! The greatest common divisor.
//!
//! `dashu` takes quadratic time, which is minutes for the largest integers and cannot be
//! interrupted. Long operands are therefore first shortened by the half-GCD method: the Euclidean
//! steps for the leading bits of two numbers are also, nearly, the first steps for the whole.
//! "Nearly" is enough, because every integer matrix of determinant ±1 preserves the divisor.

use super::failure::Computed;
use super::work::{Work, bits};
use dashu_int::ops::{Abs, Gcd};
use dashu_int::{IBig, Sign};

/// The longest operands that go straight to `dashu`.
const DIRECT_BITS: usize = 1 << 19;

/// Shortening by fewer bits than this is left to plain Euclidean steps.
const LEAST_RECURSIVE_BITS: usize = 48;

/// A non-negative `value`, and the multiples of the two operands that add up to it.
struct Row {
    value: IBig,
    factors: [IBig; 2],
}

impl Work<'_> {
    /// Never negative.
    pub fn gcd(self, left: &IBig, right: &IBig) -> Computed<IBig> {
        if left.is_one() || right.is_one() {
            return Ok(IBig::ONE);
        }
        self.gcd_above(DIRECT_BITS, left.abs(), right.abs())
    }

    pub(super) fn gcd_above(self, direct_bits: usize, left: IBig, right: IBig) -> Computed<IBig> {
        let (mut large, mut small) = if left < right { (right, left) } else { (left, right) };
        while !small.is_zero() {
            let remainder = self.divide(large, &small)?.1;
            (large, small) = (small, remainder);
            if bits(&large) <= direct_bits {
                self.quadratic(bits(&large))?;
                return Ok(large.gcd(small).into());
            }
            [large, small] = self.halve(large, small)?.map(|row| row.value);
        }
        Ok(large)
    }

    /// Reduces the pair until the smaller has half the bits of `large`. The larger comes first.
    fn halve(self, large: IBig, small: IBig) -> Computed<[Row; 2]> {
        let target = bits(&large) / 2;
        let mut rows = [
            Row { value: large, factors: [IBig::ONE, IBig::ZERO] },
            Row { value: small, factors: [IBig::ZERO, IBig::ONE] },
        ];
        while bits(&rows[1].value) > target {
            let length = bits(&rows[0].value);
            let gain = (length - target).min(target / 2);
            if gain >= LEAST_RECURSIVE_BITS {
                let dropped = length - 2 * gain;
                let [first, second] =
                    self.halve(&rows[0].value >> dropped, &rows[1].value >> dropped)?;
                let mut next = [self.combine(&first, &rows)?, self.combine(&second, &rows)?];
                if next[0].value < next[1].value {
                    next.swap(0, 1);
                }
                if next[0].value < rows[0].value {
                    rows = next;
                }
            }
            if bits(&rows[1].value) > target {
                let [Row { value, factors: [a, b] }, small] = rows;
                let (quotient, value) = self.divide(value, &small.value)?;
                let a = a - self.multiply(&quotient, &small.factors[0])?;
                let b = b - self.multiply(&quotient, &small.factors[1])?;
                rows = [small, Row { value, factors: [a, b] }];
            }
        }
        Ok(rows)
    }

    /// The combination of `rows` that the factors of `recipe` describe.
    fn combine(self, recipe: &Row, [upper, lower]: &[Row; 2]) -> Computed<Row> {
        let mix = |upper: &IBig, lower: &IBig| -> Computed<IBig> {
            let [a, b] = &recipe.factors;
            self.product(bits(a), bits(upper))?;
            self.product(bits(b), bits(lower))?;
            Ok(a * upper + b * lower)
        };
        let value = mix(&upper.value, &lower.value)?;
        let factors = [
            mix(&upper.factors[0], &lower.factors[0])?,
            mix(&upper.factors[1], &lower.factors[1])?,
        ];
        Ok(match value.sign() {
            Sign::Positive => Row { value, factors },
            Sign::Negative => Row { value: -value, factors: factors.map(|factor| -factor) },
        })
    }
}
