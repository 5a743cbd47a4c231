//! The linear-time operations on exact integers, done on their limbs where they lie.
//!
//! Copying both operands out of the heap for `dashu` would cost as much as the operation.

use crate::context::Context;
use crate::fault::Outcome;
use crate::number::{Failure, MAX_BITS, Work, from_limbs};
use crate::value::{Kind, Object, Word};
use smallvec::SmallVec;
use std::cmp::Ordering;

/// An exact integer as a sign and a magnitude.
pub(super) struct Limbs {
    is_negative: bool,
    bignum: Option<Object>,
    fixnum: [u64; 1],
}

impl Limbs {
    #[inline]
    pub fn of(word: Word) -> Option<Limbs> {
        if let Some(fixnum) = word.as_fixnum() {
            let is_negative = fixnum < 0;
            return Some(Limbs { is_negative, bignum: None, fixnum: [fixnum.unsigned_abs()] });
        }
        let bignum = word.as_kind(Kind::Bignum)?;
        Some(Limbs { is_negative: bignum.header().flag(), bignum: Some(bignum), fixnum: [0] })
    }

    fn magnitude(&self) -> &[u64] {
        self.bignum.as_ref().map_or(&self.fixnum, Object::raw_words)
    }

    pub fn len(&self) -> usize {
        self.magnitude().len()
    }

    pub fn negated(self) -> Limbs {
        Limbs { is_negative: !self.is_negative, ..self }
    }

    fn compare_magnitude(&self, other: &Limbs) -> Ordering {
        let (left, right) = (self.magnitude(), other.magnitude());
        left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev()))
    }

    pub fn compare(&self, other: &Limbs) -> Ordering {
        match (self.is_negative, other.is_negative) {
            (false, false) => self.compare_magnitude(other),
            (true, true) => other.compare_magnitude(self),
            (left, right) => right.cmp(&left),
        }
    }

    pub fn add(&self, cx: &Context, other: &Limbs) -> Outcome {
        let (large, small) =
            if self.compare_magnitude(other).is_lt() { (other, self) } else { (self, other) };
        let (long, short) = (large.magnitude(), small.magnitude());
        build(cx, large.is_negative, long.len(), |result| {
            if large.is_negative == small.is_negative {
                ripple(result, long, short, u64::carrying_add)
            } else {
                ripple(result, long, short, u64::borrowing_sub)
            }
        })
    }

    /// The product, if `other` has a single limb.
    pub fn scale(&self, cx: &Context, other: &Limbs) -> Option<Outcome> {
        let &[factor] = other.magnitude() else { return None };
        Some(build(cx, self.is_negative != other.is_negative, self.len(), |result| {
            let mut carry = 0;
            for (product, limb) in result.iter_mut().zip(self.magnitude()) {
                (*product, carry) = limb.carrying_mul(factor, carry);
            }
            carry
        }))
    }
}

/// The integer whose low `length` limbs `fill` writes, and whose top limb it returns.
#[inline]
fn build(
    cx: &Context,
    is_negative: bool,
    length: usize,
    fill: impl FnOnce(&mut [u64]) -> u64,
) -> Outcome {
    Work::of(cx).build(length * 64)?;
    let mut limbs = SmallVec::<[u64; 32]>::from_elem(0, length + 1);
    limbs[length] = fill(&mut limbs[..length]);
    if limbs[length] != 0 && length >= MAX_BITS / 64 {
        return Err(Failure::TooLarge.into());
    }
    Ok(from_limbs(&cx.heap, is_negative, &limbs)?)
}

/// Adds or subtracts limb by limb, and returns the last carry.
#[inline(always)]
fn ripple(
    result: &mut [u64],
    long: &[u64],
    short: &[u64],
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) -> u64 {
    let (low, high) = result.split_at_mut(short.len());
    let mut carry = false;
    for ((limb, &left), &right) in low.iter_mut().zip(long).zip(short) {
        (*limb, carry) = step(left, right, carry);
    }
    high.copy_from_slice(&long[short.len()..]);
    for limb in high {
        if !carry {
            break;
        }
        (*limb, carry) = step(*limb, 0, carry);
    }
    carry.into()
}
