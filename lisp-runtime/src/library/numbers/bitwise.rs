//! SRFI 151's logic, shifts and counts. An integer is an endless string of two's-complement bits.

use super::{ExactInteger, is_negative};
use crate::arithmetic::{self, MeteredNumber, load_integer};
use crate::context::Context;
use crate::fault::Outcome;
use crate::library::Variadic;
use crate::number::{Number, Work};
use crate::number::{as_i128, from_i128};
use crate::value::Word;
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

pub(super) const ALL_ONES: Word = Word::small(-1);

macro_rules! logic {
    ($($name:ident $operator:tt;)*) => {$(
        #[inline]
        pub(super) fn $name(cx: &Context, left: Word, right: Word) -> Outcome {
            if let (Some(a), Some(b)) = (as_i128(left), as_i128(right)) {
                return Ok(from_i128(&cx.heap, a $operator b)?);
            }
            Number::from(load_integer(cx, left)? $operator load_integer(cx, right)?).store(cx)
        }
    )*};
}

logic! {
    and &;
    or |;
    xor ^;
}

pub(super) fn not(cx: &Context, integer: Word) -> Outcome {
    arithmetic::subtract(cx, ALL_ONES, integer)
}

pub(super) fn shift_left(cx: &Context, integer: Word, count: usize) -> Outcome {
    match as_i128(integer) {
        Some(small) if count < small.unsigned_abs().leading_zeros() as usize => {
            Ok(from_i128(&cx.heap, small << count)?)
        }
        _ => Number::from(Work::of(cx).shift_left(load_integer(cx, integer)?, count)?).store(cx),
    }
}

pub(super) fn shift_right(cx: &Context, integer: Word, count: usize) -> Outcome {
    match as_i128(integer) {
        Some(small) => Ok(from_i128(&cx.heap, small >> count.min(127))?),
        None => Number::from(load_integer(cx, integer)? >> count).store(cx),
    }
}

/// The bits that differ from the sign: the integer itself, or its complement.
fn significant_bits(cx: &Context, integer: Word) -> Outcome<UBig> {
    let value = load_integer(cx, integer)?;
    Ok(IBig::unsigned_abs(if is_negative(integer) { !value } else { value }))
}

/// The index of the lowest one; `None` for zero.
pub(super) fn lowest_one(cx: &Context, integer: Word) -> Outcome<Option<usize>> {
    Ok(match integer.as_fixnum() {
        Some(fixnum) => (fixnum != 0).then(|| fixnum.trailing_zeros() as usize),
        None => load_integer(cx, integer)?.trailing_zeros(),
    })
}

#[inline]
fn fold(
    cx: &Context,
    identity: Word,
    integers: Variadic<ExactInteger>,
    operation: impl Fn(&Context, Word, Word) -> Outcome,
) -> Outcome {
    cx.charge(integers.words.len())?;
    let mut integers = integers.iter();
    let first = integers.next().transpose()?.map_or(identity, |first| first.0);
    integers.try_fold(first, |result, next| operation(cx, result, next?.0))
}

primitives! {
    /// `i` with every bit flipped, which is `(- -1 i)`.
    "bitwise-not" fn bitwise_not(cx, i: ExactInteger) -> Outcome {
        not(cx, i.0)
    }

    /// The bits that are set in all the integers; -1 for none.
    "bitwise-and" fn bitwise_and(cx, integers: Variadic<ExactInteger>) -> Outcome {
        fold(cx, ALL_ONES, integers, and)
    }

    /// The bits that are set in any of the integers; 0 for none.
    "bitwise-ior" fn bitwise_ior(cx, integers: Variadic<ExactInteger>) -> Outcome {
        fold(cx, Word::ZERO, integers, or)
    }

    /// The bits that are set in an odd number of the integers; 0 for none.
    "bitwise-xor" fn bitwise_xor(cx, integers: Variadic<ExactInteger>) -> Outcome {
        fold(cx, Word::ZERO, integers, xor)
    }

    /// The bits that are clear in an even number of the integers; -1 for none.
    "bitwise-eqv" fn bitwise_eqv(cx, integers: Variadic<ExactInteger>) -> Outcome {
        fold(cx, ALL_ONES, integers, |cx, left, right| not(cx, xor(cx, left, right)?))
    }

    /// The bits that are not set in both `i` and `j`.
    "bitwise-nand" fn bitwise_nand(cx, i: ExactInteger, j: ExactInteger) -> Outcome {
        not(cx, and(cx, i.0, j.0)?)
    }

    /// The bits that are set in neither `i` nor `j`.
    "bitwise-nor" fn bitwise_nor(cx, i: ExactInteger, j: ExactInteger) -> Outcome {
        not(cx, or(cx, i.0, j.0)?)
    }

    /// The bits that are clear in `i` and set in `j`.
    "bitwise-andc1" fn bitwise_andc1(cx, i: ExactInteger, j: ExactInteger) -> Outcome {
        and(cx, not(cx, i.0)?, j.0)
    }

    /// The bits that are set in `i` and clear in `j`.
    "bitwise-andc2" fn bitwise_andc2(cx, i: ExactInteger, j: ExactInteger) -> Outcome {
        and(cx, i.0, not(cx, j.0)?)
    }

    /// The bits that are clear in `i` or set in `j`.
    "bitwise-orc1" fn bitwise_orc1(cx, i: ExactInteger, j: ExactInteger) -> Outcome {
        or(cx, not(cx, i.0)?, j.0)
    }

    /// The bits that are set in `i` or clear in `j`.
    "bitwise-orc2" fn bitwise_orc2(cx, i: ExactInteger, j: ExactInteger) -> Outcome {
        or(cx, i.0, not(cx, j.0)?)
    }

    /// The bits of `i` where `mask` is set, and those of `j` elsewhere.
    "bitwise-if" fn bitwise_if(cx, mask: ExactInteger, i: ExactInteger, j: ExactInteger) -> Outcome {
        xor(cx, j.0, and(cx, mask.0, xor(cx, i.0, j.0)?)?)
    }

    /// `i` times two to the power `count`, rounded down.
    "arithmetic-shift" fn arithmetic_shift(cx, i: ExactInteger, count: ExactInteger) -> Outcome {
        let distance = count.0.as_fixnum().and_then(|count| count.unsigned_abs().try_into().ok());
        let shift = if is_negative(count.0) { shift_right } else { shift_left };
        shift(cx, i.0, distance.unwrap_or(usize::MAX))
    }

    /// The number of ones in `i`, or of zeros if `i` is negative.
    "bit-count" fn bit_count(cx, i: ExactInteger) -> Outcome<usize> {
        Ok(match i.0.as_fixnum() {
            Some(fixnum) => fixnum.max(!fixnum).count_ones() as usize,
            None => significant_bits(cx, i.0)?.count_ones(),
        })
    }

    /// The number of bits in `i`, not counting the sign.
    "integer-length" pub(super) fn integer_length(cx, i: ExactInteger) -> Outcome<usize> {
        Ok(match i.0.as_fixnum() {
            Some(fixnum) => 64 - fixnum.max(!fixnum).leading_zeros() as usize,
            None => significant_bits(cx, i.0)?.bit_len(),
        })
    }

    /// The index of the lowest bit that is set in `i`; -1 for zero.
    "first-set-bit" fn first_set_bit(cx, i: ExactInteger) -> Outcome {
        Ok(lowest_one(cx, i.0)?.map_or(ALL_ONES, Word::count))
    }

    /// Whether any of `bits` is set in `i`.
    "any-bit-set?" fn is_any_bit_set(cx, bits: ExactInteger, i: ExactInteger) -> Outcome<bool> {
        Ok(and(cx, bits.0, i.0)? != Word::ZERO)
    }

    /// Whether all of `bits` are set in `i`.
    "every-bit-set?" fn is_every_bit_set(cx, bits: ExactInteger, i: ExactInteger) -> Outcome<bool> {
        Ok(and(cx, bits.0, i.0)?.is_eqv(bits.0))
    }
}
