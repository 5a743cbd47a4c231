//! Long integers to and from digits, in steps.
//!
//! `dashu` converts the largest integer in one call of many seconds. Here the number is halved
//! until its pieces are short, and the clock is read between one multiplication and the next. The
//! caller pays fuel for the whole job first, so the steps cost none.

use super::Work;
use super::failure::{Computed, Failure};
use super::work::bits;
use crate::sink::Sink;
use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use std::fmt;

/// The longest piece that `dashu` converts at once: a few milliseconds.
const PIECE_DIGITS: usize = if cfg!(test) { 50 } else { 1 << 16 };
/// The longest quotient that it finds at once.
const PIECE_BITS: usize = 4 * PIECE_DIGITS;
/// With this many bits more than the quotient, the top of a divisor gives it to within one.
const GUARD_BITS: usize = 64;

pub(super) fn write_integer(out: &mut dyn Sink, integer: &IBig, radix: u8) -> fmt::Result {
    if bits(integer) <= PIECE_BITS || radix.is_power_of_two() {
        return write!(out, "{}", integer.in_radix(radix));
    }
    if integer.sign() == Sign::Negative {
        out.write_char('-')?;
    }
    let mut powers = vec![UBig::from(radix).pow(PIECE_DIGITS)];
    while let Some(last) = powers.last().filter(|last| 2 * last.bit_len() - 1 <= bits(integer)) {
        out.check_time()?;
        powers.push(last.sqr());
    }
    write_halves(out, integer.unsigned_abs(), radix, &powers, false)
}

/// Each of `powers` is the square of the one before, and `number` is below the square of the last.
/// With `is_padded`, zeros fill it to that length.
fn write_halves(
    out: &mut dyn Sink,
    number: UBig,
    radix: u8,
    powers: &[UBig],
    is_padded: bool,
) -> fmt::Result {
    out.check_time()?;
    let Some((power, lesser)) = powers.split_last() else {
        let digits = number.in_radix(radix).to_string();
        out.write_str(&"0".repeat(if is_padded { PIECE_DIGITS - digits.len() } else { 0 }))?;
        return out.write_str(&digits);
    };
    if !is_padded && number < *power {
        return write_halves(out, number, radix, lesser, false);
    }
    let (high, low) = divide(out, number, power)?;
    write_halves(out, high, radix, lesser, is_padded)?;
    write_halves(out, low, radix, lesser, true)
}

/// Burnikel and Ziegler's recursive division, whose longest step is a multiplication of two
/// halves of the divisor.
fn divide(out: &mut dyn Sink, dividend: UBig, divisor: &UBig) -> Result<(UBig, UBig), fmt::Error> {
    out.check_time()?;
    let quotient_bits = dividend.bit_len().saturating_sub(divisor.bit_len());
    let spare_bits = divisor.bit_len().saturating_sub(quotient_bits + GUARD_BITS);
    if quotient_bits > 0 && spare_bits > GUARD_BITS {
        let (top, low) = (&dividend >> spare_bits, dividend.split_bits(spare_bits).0);
        let (divisor_low, divisor_top) = divisor.clone().split_bits(spare_bits);
        let (mut quotient, rest) = divide(out, top, &divisor_top)?;
        out.check_time()?;
        let (mut rest, excess) = (rest << spare_bits | low, &quotient * divisor_low);
        while rest < excess {
            quotient -= UBig::ONE;
            rest += divisor;
        }
        Ok((quotient, rest - excess))
    } else if quotient_bits > PIECE_BITS && divisor.bit_len() > PIECE_BITS {
        let half = quotient_bits / 2;
        let (low, top) = dividend.split_bits(half);
        let (high_quotient, rest) = divide(out, top, divisor)?;
        let (low_quotient, rest) = divide(out, rest << half | low, divisor)?;
        Ok((high_quotient << half | low_quotient, rest))
    } else {
        Ok(dividend.div_rem(divisor))
    }
}

/// The value of `digits`, which are all valid in `radix`.
pub(super) fn read_integer(work: Work, digits: &str, radix: u32) -> Computed<IBig> {
    let value = |digits| IBig::from_str_radix(digits, radix).map_err(|_| Failure::TooLarge);
    if digits.len() <= PIECE_DIGITS || radix.is_power_of_two() {
        return value(digits);
    }
    // Pieces from the low end on; each round joins neighbours, and squares the power between them.
    let (mut parts, mut rest) = (Vec::new(), digits);
    while !rest.is_empty() {
        work.check_time()?;
        let piece;
        (rest, piece) = rest.split_at(rest.len().saturating_sub(PIECE_DIGITS));
        parts.push(value(piece)?);
    }
    let mut power = IBig::from(radix).pow(PIECE_DIGITS);
    loop {
        for pair in std::mem::take(&mut parts).chunks(2) {
            work.check_time()?;
            parts.push(pair.get(1).map_or(IBig::ZERO, |high| high * &power) + &pair[0]);
        }
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        power = power.sqr().into();
    }
}
