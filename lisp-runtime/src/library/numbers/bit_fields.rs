//! SRFI 151's single bits, fields of bits, and conversion to and from booleans.
//!
//! A change is made by flipping the bits that differ, so a far-off index that changes nothing
//! builds no long mask.

use super::bitwise::{
    ALL_ONES, and, integer_length, lowest_one, not, or, shift_left, shift_right, xor,
};
use super::{ExactInteger, Natural, is_negative};
use crate::arithmetic::{self, MeteredNumber, load_integer};
use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::library::{Argument, List, Variadic};
use crate::number::{Number, Work};
use crate::value::{Kind, Vector, Word};
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

#[derive(Clone, Copy)]
struct Field {
    start: usize,
    width: usize,
}

impl Field {
    fn new(start: usize, end: usize) -> Outcome<Field> {
        let misplaced =
            || Fault::invalid(format!("the end is before the start, {start}"), Word::count(end));
        Ok(Field { start, width: end.checked_sub(start).ok_or_else(misplaced)? })
    }

    fn get(self, cx: &Context, integer: Word) -> Outcome {
        low_bits(cx, shift_right(cx, integer, self.start)?, self.width)
    }

    /// `integer` with the low bits of `contents` in this field.
    fn replace(self, cx: &Context, integer: Word, contents: Word) -> Outcome {
        let differences = xor(cx, shift_right(cx, integer, self.start)?, contents)?;
        xor(cx, integer, shift_left(cx, low_bits(cx, differences, self.width)?, self.start)?)
    }

    fn has_a_one(self, cx: &Context, integer: Word) -> Outcome<bool> {
        let lowest = lowest_one(cx, shift_right(cx, integer, self.start)?)?;
        Ok(lowest.is_some_and(|index| index < self.width))
    }
}

fn low_bits(cx: &Context, integer: Word, width: usize) -> Outcome {
    if !is_negative(integer) && integer_length(cx, ExactInteger(integer))? <= width {
        return Ok(integer);
    }
    and(cx, integer, not(cx, shift_left(cx, ALL_ONES, width)?)?)
}

/// The integer with these bits, the least significant first.
fn from_booleans(cx: &Context, booleans: impl ExactSizeIterator<Item = Word>) -> Outcome<Number> {
    cx.charge(booleans.len())?;
    let mut bytes = vec![0u8; booleans.len().div_ceil(8)];
    for (index, boolean) in booleans.enumerate() {
        bytes[index / 8] |= u8::from(bool::from_word(boolean)?) << (index % 8);
    }
    Ok(IBig::from(UBig::from_le_bytes(&bytes)).into())
}

/// The low bits of `i`, after paying for `bytes_each` to hold them.
fn to_booleans(
    cx: &Context,
    i: Natural,
    length: Option<usize>,
    bytes_each: usize,
) -> Outcome<impl DoubleEndedIterator<Item = Word> + ExactSizeIterator> {
    let bits = load_integer(cx, i.0)?.unsigned_abs();
    let length = length.unwrap_or(bits.bit_len());
    cx.heap.reserve(length.saturating_mul(bytes_each))?;
    cx.charge(length)?;
    Ok((0..length).map(move |index| Word::boolean(bits.bit(index))))
}

primitives! {
    /// Whether bit `index` of `i` is set. Bit 0 is the least significant.
    "bit-set?" fn is_bit_set(cx, index: usize, i: ExactInteger) -> Outcome<bool> {
        let Some(bignum) = i.0.as_kind(Kind::Bignum) else {
            return Ok(i.0.as_fixnum().is_some_and(|fixnum| fixnum >> index.min(63) & 1 == 1));
        };
        let (limbs, is_negative) = (bignum.raw_words(), bignum.header().flag());
        let Some(&limb) = limbs.get(index / 64) else { return Ok(is_negative) };
        // Negation flips every bit above the lowest one.
        let zeros = limbs.iter().take(if is_negative { index / 64 } else { 0 });
        let zeros = zeros.take_while(|&&limb| limb == 0).count();
        Work::of(cx).scan(zeros * 64)?;
        let limb = match is_negative {
            false => limb,
            true if zeros == index / 64 => limb.wrapping_neg(),
            true => !limb,
        };
        Ok(limb >> (index % 64) & 1 == 1)
    }

    /// `i` with bit `index` set if `boolean` is true, and clear otherwise.
    "copy-bit" fn copy_bit(cx, index: usize, i: ExactInteger, boolean: bool) -> Outcome {
        if is_bit_set(cx, index, i)? == boolean {
            return Ok(i.0);
        }
        xor(cx, i.0, shift_left(cx, Word::small(1), index)?)
    }

    /// `i` with the bits at two indexes exchanged.
    "bit-swap" fn bit_swap(cx, index1: usize, index2: usize, i: ExactInteger) -> Outcome {
        let halfway = copy_bit(cx, index1, i, is_bit_set(cx, index2, i)?)?;
        copy_bit(cx, index2, ExactInteger(halfway), is_bit_set(cx, index1, i)?)
    }

    /// The bits of `i` from `start` up to `end`, shifted down to bit 0.
    "bit-field" fn bit_field(cx, i: ExactInteger, start: usize, end: usize) -> Outcome {
        Field::new(start, end)?.get(cx, i.0)
    }

    /// Whether any bit of `i` from `start` up to `end` is set.
    "bit-field-any?" fn is_any_set(cx, i: ExactInteger, start: usize, end: usize) -> Outcome<bool> {
        Field::new(start, end)?.has_a_one(cx, i.0)
    }

    /// Whether every bit of `i` from `start` up to `end` is set.
    "bit-field-every?" fn is_every_set(cx, i: ExactInteger, start: usize, end: usize) -> Outcome<bool> {
        Ok(!Field::new(start, end)?.has_a_one(cx, not(cx, i.0)?)?)
    }

    /// `i` with the bits from `start` up to `end` clear.
    "bit-field-clear" fn clear(cx, i: ExactInteger, start: usize, end: usize) -> Outcome {
        Field::new(start, end)?.replace(cx, i.0, Word::ZERO)
    }

    /// `i` with the bits from `start` up to `end` set.
    "bit-field-set" fn set(cx, i: ExactInteger, start: usize, end: usize) -> Outcome {
        Field::new(start, end)?.replace(cx, i.0, ALL_ONES)
    }

    /// `i` with the bits from `start` up to `end` replaced by the lowest bits of `source`.
    "bit-field-replace" fn replace(cx, i: ExactInteger, source: ExactInteger, start: usize, end: usize) -> Outcome {
        Field::new(start, end)?.replace(cx, i.0, source.0)
    }

    /// `i` with the bits from `start` up to `end` replaced by the same bits of `source`.
    "bit-field-replace-same" fn replace_same(cx, i: ExactInteger, source: ExactInteger, start: usize, end: usize) -> Outcome {
        Field::new(start, end)?.replace(cx, i.0, shift_right(cx, source.0, start)?)
    }

    /// `i` with the bits from `start` up to `end` rotated `count` places to the left.
    "bit-field-rotate" fn rotate(cx, i: ExactInteger, count: ExactInteger, start: usize, end: usize) -> Outcome {
        let field = Field::new(start, end)?;
        let count = arithmetic::modulo(cx, count.0, Word::count(field.width.max(1)))?;
        let (count, contents) = (usize::from_word(count)?, field.get(cx, i.0)?);
        let raised = shift_left(cx, low_bits(cx, contents, field.width - count)?, count)?;
        field.replace(cx, i.0, or(cx, raised, shift_right(cx, contents, field.width - count)?)?)
    }

    /// `i` with the bits from `start` up to `end` in reverse order.
    "bit-field-reverse" fn reverse(cx, i: ExactInteger, start: usize, end: usize) -> Outcome {
        let field = Field::new(start, end)?;
        let contents = load_integer(cx, field.get(cx, i.0)?)?.unsigned_abs();
        let mut bytes = contents.to_le_bytes();
        bytes.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
        let reversed = UBig::from_be_bytes(&bytes) >> (bytes.len() * 8 - contents.bit_len());
        let reversed = Work::of(cx).shift_left(reversed.into(), field.width - contents.bit_len())?;
        field.replace(cx, i.0, Number::from(reversed).store(cx)?)
    }

    /// The lowest `length` bits of `i` as a list of booleans, bit 0 first. By default, all of them.
    "bits->list" fn bits_to_list(cx, i: Natural, length: Option<usize>) -> Outcome {
        Ok(cx.heap.list_onto(to_booleans(cx, i, length, 2 * size_of::<Word>())?, Word::NIL))
    }

    /// The lowest `length` bits of `i` as a vector of booleans, bit 0 first. By default, all of them.
    "bits->vector" fn bits_to_vector(cx, i: Natural, length: Option<usize>) -> Outcome<Vector> {
        Ok(cx.heap.vector_from(to_booleans(cx, i, length, size_of::<Word>())?)?)
    }

    /// The integer whose bits are the booleans of `list`, bit 0 first.
    "list->bits" fn list_to_bits(cx, list: List) -> Outcome<Number> {
        from_booleans(cx, list.iter())
    }

    /// The integer whose bits are the booleans of `vector`, bit 0 first.
    "vector->bits" fn vector_to_bits(cx, vector: Vector) -> Outcome<Number> {
        from_booleans(cx, vector.iter())
    }

    /// The integer whose bits are the booleans, bit 0 first.
    "bits" fn bits(cx, booleans: Variadic<bool>) -> Outcome<Number> {
        from_booleans(cx, booleans.words.iter().copied())
    }
}
