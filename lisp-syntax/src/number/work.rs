//! Big-integer operations that pay for themselves.
//!
//! A call into `dashu` cannot be interrupted, so each one here is first checked against the size
//! limit, the memory limit and the meter. Longer jobs are built from these calls, and so stop
//! between two of them.

use super::failure::{Computed, Failure};
use dashu_int::ops::{BitTest, DivRem, SquareRootRem, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};

/// The most bits in an exact integer. It bounds the time of one uninterruptible call.
pub const MAX_BITS: usize = 1 << 25;

/// Operations on limbs that take about as long as one step of the VM.
const LIMBS_PER_STEP: usize = 4;

/// The memory that a multiplication or division may use, as a multiple of its longest number.
const SCRATCH_FACTOR: usize = 4;

/// The length of the magnitude in bits.
#[inline]
pub fn bits(integer: &IBig) -> usize {
    let words = integer.as_sign_words().1;
    words.last().map_or(0, |top| size_of_val(words) * 8 - top.leading_zeros() as usize)
}

/// An interpreter's limits, as arithmetic meets them.
pub trait Payer {
    /// Asks leave for `steps` of work that take `bytes` of memory.
    fn pay(&self, steps: usize, bytes: usize) -> Computed<()>;

    /// Asks leave to go on with a job that has been paid for.
    fn check_time(&self) -> Computed<()>;
}

/// Who pays: an interpreter, or nobody while source text is read.
#[derive(Clone, Copy)]
pub struct Work<'a>(Option<&'a dyn Payer>);

impl<'a> Work<'a> {
    pub const UNMETERED: Work<'static> = Work(None);

    #[inline]
    pub fn of(payer: &'a dyn Payer) -> Work<'a> {
        Work(Some(payer))
    }

    #[inline]
    fn spend(self, limb_operations: usize, bytes: usize) -> Computed<()> {
        self.0.map_or(Ok(()), |payer| payer.pay(1 + limb_operations / LIMBS_PER_STEP, bytes))
    }

    /// Looks at the clock, between the steps of a job that has been paid for.
    pub fn check_time(self) -> Computed<()> {
        self.0.map_or(Ok(()), Payer::check_time)
    }

    /// Pays for one pass that reads a number.
    #[inline]
    pub fn scan(self, bits: usize) -> Computed<()> {
        self.spend(bits / 64, 0)
    }

    /// Pays for one pass that builds a number of up to `bits`. The size may be an estimate that
    /// is a little high: the exact limit is applied when a result enters the heap.
    #[inline]
    pub fn build(self, bits: usize) -> Computed<()> {
        if bits > MAX_BITS + 64 {
            return Err(Failure::TooLarge);
        }
        self.spend(bits / 64, bits / 8)
    }

    /// Pays for multiplying numbers of these lengths, or for the division that undoes it.
    #[inline]
    pub fn product(self, left_bits: usize, right_bits: usize) -> Computed<()> {
        let (left, right) = (left_bits / 64 + 1, right_bits / 64 + 1);
        let (long, short) = (left.max(right), left.min(right));
        let passes = short.min(8 * short.isqrt()).min(512);
        self.spend(long.saturating_mul(passes), (long + short).saturating_mul(8 * SCRATCH_FACTOR))
    }

    /// Pays for converting a number to or from digits.
    pub fn digits(self, bits: usize) -> Computed<()> {
        (0..3).try_for_each(|_| self.product(bits, bits / 2))
    }

    /// Pays for a method that passes over the number once for each of its limbs.
    pub(super) fn quadratic(self, bits: usize) -> Computed<()> {
        self.spend((bits / 64 + 4).pow(2), bits / 2)
    }

    pub fn add(self, left: IBig, right: IBig) -> Computed<IBig> {
        self.build(bits(&left).max(bits(&right)) + 1)?;
        Ok(left + right)
    }

    pub fn multiply(self, left: &IBig, right: &IBig) -> Computed<IBig> {
        self.build(bits(left) + bits(right))?;
        self.product(bits(left), bits(right))?;
        Ok(if std::ptr::eq(left, right) { left.sqr().into() } else { left * right })
    }

    /// The quotient, rounded toward zero, and the remainder.
    pub fn divide(self, dividend: IBig, divisor: &IBig) -> Computed<(IBig, IBig)> {
        if divisor.is_zero() {
            return Err(Failure::DivisionByZero);
        }
        if divisor.is_one() {
            return Ok((dividend, IBig::ZERO));
        }
        self.product(bits(&dividend).saturating_sub(bits(divisor)), bits(divisor))?;
        Ok(dividend.div_rem(divisor))
    }

    /// The quotient, rounded down, and the remainder.
    pub fn floor_divide(self, dividend: IBig, divisor: &IBig) -> Computed<(IBig, IBig)> {
        let (quotient, remainder) = self.divide(dividend, divisor)?;
        if remainder.is_zero() || remainder.sign() == divisor.sign() {
            return Ok((quotient, remainder));
        }
        Ok((quotient - IBig::ONE, remainder + divisor))
    }

    pub fn quotient(self, dividend: IBig, divisor: &IBig) -> Computed<IBig> {
        Ok(self.divide(dividend, divisor)?.0)
    }

    pub fn shift_left(self, integer: IBig, count: usize) -> Computed<IBig> {
        if integer.is_zero() {
            return Ok(integer);
        }
        self.build(bits(&integer).saturating_add(count))?;
        Ok(integer << count)
    }

    /// Refuses at once a number that would take many steps to outgrow a limit.
    pub(super) fn foresee(self, bits: f64) -> Computed<()> {
        if bits > MAX_BITS as f64 {
            Err(Failure::TooLarge)
        } else {
            self.spend(0, bits as usize / 8)
        }
    }

    pub fn power(self, base: &IBig, exponent: usize) -> Computed<IBig> {
        let Some(twos) = base.trailing_zeros().filter(|_| exponent > 0) else {
            return Ok(IBig::from(exponent == 0));
        };
        self.foresee(super::rational::log2(base) * exponent as f64)?;
        let odd = base >> twos;
        let mut power = odd.clone();
        for bit in (0..exponent.bit_len() - 1).rev() {
            power = self.multiply(&power, &power)?;
            if exponent.bit(bit) {
                power = self.multiply(&power, &odd)?;
            }
        }
        self.shift_left(power, twos.saturating_mul(exponent))
    }

    /// The square root of the magnitude, rounded down, and what is left over.
    pub fn square_root(self, integer: &IBig) -> Computed<(IBig, IBig)> {
        self.product(bits(integer), bits(integer) / 2)?;
        let (root, rest): (UBig, UBig) = integer.unsigned_abs().sqrt_rem();
        Ok((root.into(), rest.into()))
    }

    /// The root of a non-negative integer, if it is a perfect power.
    pub(super) fn exact_root(self, integer: &IBig, degree: usize) -> Computed<Option<IBig>> {
        debug_assert!(integer.sign() == Sign::Positive && degree >= 2);
        if degree == 2 {
            let (root, rest) = self.square_root(integer)?;
            return Ok(rest.is_zero().then_some(root));
        }
        if bits(integer) <= degree {
            return Ok((bits(integer) <= 1).then(|| integer.clone()));
        }
        let root = self.near_root(integer, degree)?;
        let is_near = super::rational::log2(&root) * (degree as f64) < bits(integer) as f64 + 1.0;
        Ok((is_near && self.power(&root, degree)? == *integer).then_some(root))
    }

    /// Within one of the root, and the root itself if that is whole. Each level takes one Newton
    /// step from the root of the leading half.
    fn near_root(self, integer: &IBig, degree: usize) -> Computed<IBig> {
        const FLOAT_BITS: usize = 40;
        const GUARD_BITS: usize = 26;
        let root_bits = bits(integer) / degree;
        if root_bits <= FLOAT_BITS {
            let estimate = (super::rational::log2(integer) / degree as f64).exp2();
            return Ok(IBig::from(estimate.round() as u64));
        }
        let dropped = (root_bits - GUARD_BITS) / 2;
        let guess = self.near_root(&(integer >> (dropped * degree)), degree)? << dropped;
        let other = self.quotient(integer.clone(), &self.power(&guess, degree - 1)?)?;
        Ok((guess * (degree - 1) + other) / degree)
    }
}
