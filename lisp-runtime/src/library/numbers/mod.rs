//! The numeric built-ins. The arithmetic itself is in [`crate::number`].
//!
//! An argument type here only checks a word, so that fixnums and floats are never converted.

pub(super) mod arithmetic;
pub(super) mod bit_fields;
pub(super) mod bitwise;
pub(super) mod conversion;
pub(super) mod integers;
pub(super) mod predicates;
pub(super) mod random;
pub(super) mod transcendental;

use crate::arithmetic::MeteredNumber;
use crate::library::Type;
use crate::number::{self, Complex, Number};
use crate::value::{Kind, Word};
use std::cmp::Ordering;

#[derive(Clone, Copy)]
pub(super) struct AnyNumber(Word);

#[derive(Clone, Copy)]
pub(super) struct Real(Word);

/// A real that is neither an infinity nor NaN.
#[derive(Clone, Copy)]
pub(super) struct Finite(Word);

/// Exact or inexact.
#[derive(Clone, Copy)]
pub(super) struct Integer(Word);

#[derive(Clone, Copy)]
pub(super) struct ExactInteger(Word);

/// Of any size, unlike `usize`.
#[derive(Clone, Copy)]
pub(super) struct Natural(Word);

argument_types! {
    AnyNumber: Type::Number, |word| word.is_number().then_some(AnyNumber(word));
    Real: Type::Real, |word| number::is_real(word).then_some(Real(word));
    Finite: Type::Rational, |word| is_rational(word).then_some(Finite(word));
    Integer: Type::Integer, |word| number::is_integer(word).then_some(Integer(word));
    ExactInteger: Type::ExactInteger,
        |word| number::is_exact_integer(word).then_some(ExactInteger(word));
    Natural: Type::Natural,
        |word| (number::is_exact_integer(word) && !is_negative(word)).then_some(Natural(word));
}

result_types! {
    Number: Type::Number, |number, cx| number.store(cx)?;
    Complex: Type::Number, |complex, cx| number::from_complex(&cx.heap, complex);
}

fn is_rational(word: Word) -> bool {
    number::is_real(word) && word.as_float().is_none_or(f64::is_finite)
}

fn is_exact(number: Word) -> bool {
    let (real, _) = complex_parts(number);
    real.as_float().is_none()
}

/// The real and the imaginary part of any number.
fn complex_parts(number: Word) -> (Word, Word) {
    number::parts(number, Kind::Complex).unwrap_or((number, Word::ZERO))
}

/// How a real compares with zero; `None` for NaN.
fn sign(real: Word) -> Option<Ordering> {
    let numerator = number::parts(real, Kind::Ratio).map_or(real, |(numerator, _)| numerator);
    match numerator.as_kind(Kind::Bignum) {
        Some(bignum) if bignum.header().flag() => Some(Ordering::Less),
        Some(_) => Some(Ordering::Greater),
        None => number::as_quick_float(numerator)?.partial_cmp(&0.0),
    }
}

fn is_negative(real: Word) -> bool {
    sign(real) == Some(Ordering::Less)
}
