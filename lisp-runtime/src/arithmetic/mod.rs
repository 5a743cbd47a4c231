//! Arithmetic on words of any type: the VM's slow paths, and the body of `+` and its like.
//!
//! Each operation tries the cheap representations first: machine integers, floats, inexact
//! complex numbers, then limbs in place. Only what is left becomes a [`Number`].

mod limbs;
pub mod metered;
#[cfg(test)]
mod tests;

pub use metered::MeteredNumber;

use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::number::{
    self, Failure, Inexact, Number, Operation, Work, as_i128, as_quick_float, from_i128,
    size_in_bits,
};
use crate::value::{Kind, Word};
use dashu_int::IBig;
use limbs::Limbs;
use std::cmp::Ordering;

/// Floats hold every integer up to this magnitude.
const EXACT_IN_FLOAT: f64 = (1u64 << 53) as f64;

pub(crate) fn add(cx: &Context, left: Word, right: Word) -> Outcome {
    operate(cx, Operation::Add, left, right)
}

pub fn subtract(cx: &Context, left: Word, right: Word) -> Outcome {
    operate(cx, Operation::Subtract, left, right)
}

pub fn multiply(cx: &Context, left: Word, right: Word) -> Outcome {
    operate(cx, Operation::Multiply, left, right)
}

pub fn divide(cx: &Context, left: Word, right: Word) -> Outcome {
    if right == Word::ZERO {
        return Err(zero_divisor(left));
    }
    if let (Some(above), Some(below)) = (left.as_fixnum(), right.as_fixnum()) {
        if above % below == 0 {
            return Ok(from_i128(&cx.heap, (above / below).into())?);
        }
        return small_ratio(cx, above, below);
    }
    operate(cx, Operation::Divide, left, right)
}

pub(crate) fn negate(cx: &Context, word: Word) -> Outcome {
    match word.as_float() {
        Some(float) => Ok(number::from_float(&cx.heap, -float)),
        None if word.as_kind(Kind::Complex).is_some() => (-Number::load(cx, word)?).store(cx),
        None => subtract(cx, Word::ZERO, word),
    }
}

#[cold]
fn zero_divisor(dividend: Word) -> Fault {
    if dividend.is_number() {
        Failure::DivisionByZero.into()
    } else {
        Fault::wrong_type("a number", dividend)
    }
}

#[inline]
fn as_inexact(word: Word) -> Option<Inexact> {
    match as_quick_float(word) {
        Some(float) => Some(Inexact::Real(float)),
        None => number::as_inexact_complex(word).map(Inexact::Complex),
    }
}

#[inline(always)]
fn operate(cx: &Context, operation: Operation, left: Word, right: Word) -> Outcome {
    if let (Some(a), Some(b)) = (as_i128(left), as_i128(right)) {
        let result = match operation {
            Operation::Add => a.checked_add(b),
            Operation::Subtract => a.checked_sub(b),
            Operation::Multiply => a.checked_mul(b),
            Operation::Divide => None,
        };
        if let Some(result) = result {
            return Ok(from_i128(&cx.heap, result)?);
        }
    } else if let (Some(a), Some(b)) = (as_inexact(left), as_inexact(right)) {
        return Ok(match operation.on_inexact(a, b) {
            Inexact::Real(float) => number::from_float(&cx.heap, float),
            Inexact::Complex(complex) => number::from_complex(&cx.heap, complex),
        });
    }
    operate_slowly(cx, operation, left, right)
}

#[inline(never)]
fn operate_slowly(cx: &Context, operation: Operation, left: Word, right: Word) -> Outcome {
    if let (Some(a), Some(b)) = (Limbs::of(left), Limbs::of(right)) {
        match operation {
            Operation::Add => return a.add(cx, &b),
            Operation::Subtract => return a.add(cx, &b.negated()),
            Operation::Multiply => {
                if let Some(product) = a.scale(cx, &b).or_else(|| b.scale(cx, &a)) {
                    return product;
                }
                if left == right {
                    let integer = load_integer(cx, left)?;
                    return Number::from(Work::of(cx).multiply(&integer, &integer)?).store(cx);
                }
            }
            Operation::Divide => {}
        }
    } else if let (Some((a, b)), Some((c, d))) = (as_small_ratio(left), as_small_ratio(right)) {
        return match operation {
            Operation::Add => small_ratio(cx, a * d + c * b, b * d),
            Operation::Subtract => small_ratio(cx, a * d - c * b, b * d),
            Operation::Multiply => small_ratio(cx, a * c, b * d),
            Operation::Divide => small_ratio(cx, a * d, b * c),
        };
    }
    operation.on_numbers(Work::of(cx), Number::load(cx, left)?, Number::load(cx, right)?)?.store(cx)
}

/// The terms of an exact rational, if their products cannot overflow.
fn as_small_ratio(word: Word) -> Option<(i64, i64)> {
    let (above, below) = number::parts(word, Kind::Ratio).unwrap_or((word, Word::small(1)));
    let term = |word: Word| word.as_fixnum().filter(|term| term.abs() < 1 << 31);
    Some((term(above)?, term(below)?))
}

/// `below` is not zero.
fn small_ratio(cx: &Context, above: i64, below: i64) -> Outcome {
    let common = small_gcd(above.unsigned_abs(), below.unsigned_abs()) as i64 * below.signum();
    let numerator = from_i128(&cx.heap, (above / common).into())?;
    if below == common {
        return Ok(numerator);
    }
    let denominator = from_i128(&cx.heap, (below / common).into())?;
    Ok(cx.heap.object(Kind::Ratio, &[numerator, denominator]).word())
}

pub(crate) fn small_gcd(left: u64, right: u64) -> u64 {
    if left == 0 || right == 0 { left | right } else { dashu_int::ops::Gcd::gcd(left, right) }
}

/// The exact value of an exact or inexact integer.
pub(crate) fn load_integer(cx: &Context, word: Word) -> Outcome<IBig> {
    if !number::is_integer(word) {
        return Err(Fault::wrong_type("an integer", word));
    }
    Ok(match Number::load(cx, word)? {
        Number::Integer(integer) => integer,
        float => float.into_rational().map_or(IBig::ZERO, |rational| rational.numerator),
    })
}

/// Stores the result of an operation on integers: as a float if one of the `operands` is.
pub(crate) fn store_like(cx: &Context, result: IBig, operands: &[Word]) -> Outcome {
    let is_exact = operands.iter().all(|operand| operand.as_float().is_none());
    if is_exact {
        Number::from(result).store(cx)
    } else {
        Number::from(result).to_inexact().store(cx)
    }
}

/// The four results of dividing integers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Division {
    Quotient,
    Remainder,
    FloorQuotient,
    Modulo,
}

macro_rules! machine_division {
    ($division:expr, $left:expr, $right:expr) => {{
        let (left, right) = ($left, $right);
        let rounds_down = |remainder| remainder != 0 && (remainder < 0) != (right < 0);
        match $division {
            Division::Quotient => left / right,
            Division::Remainder => left % right,
            Division::FloorQuotient => left / right - if rounds_down(left % right) { 1 } else { 0 },
            Division::Modulo => left % right + if rounds_down(left % right) { right } else { 0 },
        }
    }};
}

impl Division {
    #[inline(always)]
    pub fn apply(self, cx: &Context, left: Word, right: Word) -> Outcome {
        if right != Word::ZERO {
            if let (Some(a), Some(b)) = (left.as_fixnum(), right.as_fixnum()) {
                return Ok(from_i128(&cx.heap, machine_division!(self, a, b).into())?);
            }
            if let (Some(a), Some(b)) = (as_i128(left), as_i128(right)) {
                return Ok(from_i128(&cx.heap, machine_division!(self, a, b))?);
            }
        }
        self.apply_slowly(cx, left, right)
    }

    #[inline(never)]
    fn apply_slowly(self, cx: &Context, left: Word, right: Word) -> Outcome {
        let small = |word| {
            let float = as_quick_float(word).filter(|float| float.abs() < EXACT_IN_FLOAT)?;
            Some(float as i64).filter(|&integer| integer as f64 == float)
        };
        if let (Some(a), Some(b)) = (small(left), small(right).filter(|&b| b != 0)) {
            return Ok(cx.heap.float(machine_division!(self, a, b) as f64));
        }
        let is_floor = matches!(self, Division::FloorQuotient | Division::Modulo);
        let (quotient, remainder) = divide_big(cx, left, right, is_floor)?;
        let wants_quotient = matches!(self, Division::Quotient | Division::FloorQuotient);
        store_like(cx, if wants_quotient { quotient } else { remainder }, &[left, right])
    }
}

fn divide_big(cx: &Context, left: Word, right: Word, is_floor: bool) -> Outcome<(IBig, IBig)> {
    let (work, left, right) = (Work::of(cx), load_integer(cx, left)?, load_integer(cx, right)?);
    Ok(if is_floor { work.floor_divide(left, &right)? } else { work.divide(left, &right)? })
}

/// The quotient and the remainder, from a single long division.
pub(crate) fn divide_integers(
    cx: &Context,
    left: Word,
    right: Word,
    is_floor: bool,
) -> Outcome<[Word; 2]> {
    if size_in_bits(left) <= 64 {
        let [first, second] = match is_floor {
            true => [Division::FloorQuotient, Division::Modulo],
            false => [Division::Quotient, Division::Remainder],
        };
        return Ok([first.apply(cx, left, right)?, second.apply(cx, left, right)?]);
    }
    let (quotient, remainder) = divide_big(cx, left, right, is_floor)?;
    Ok([store_like(cx, quotient, &[left, right])?, store_like(cx, remainder, &[left, right])?])
}

pub(crate) fn quotient(cx: &Context, left: Word, right: Word) -> Outcome {
    Division::Quotient.apply(cx, left, right)
}

pub fn remainder(cx: &Context, left: Word, right: Word) -> Outcome {
    Division::Remainder.apply(cx, left, right)
}

pub(crate) fn modulo(cx: &Context, left: Word, right: Word) -> Outcome {
    Division::Modulo.apply(cx, left, right)
}

/// The order of two reals; `None` if one is NaN.
#[inline]
pub(crate) fn compare(cx: &Context, left: Word, right: Word) -> Outcome<Option<Ordering>> {
    if let (Some(a), Some(b)) = (left.as_fixnum(), right.as_fixnum()) {
        return Ok(Some(a.cmp(&b)));
    }
    if let (Some(a), Some(b)) = (as_quick_float(left), as_quick_float(right)) {
        // Rounding a fixnum keeps the order, but may turn it into a tie.
        if a != b || a.abs() < EXACT_IN_FLOAT || left.is_fixnum() == right.is_fixnum() {
            return Ok(a.partial_cmp(&b));
        }
    }
    compare_slowly(cx, left, right)
}

#[inline(never)]
fn compare_slowly(cx: &Context, left: Word, right: Word) -> Outcome<Option<Ordering>> {
    if let (Some(a), Some(b)) = (Limbs::of(left), Limbs::of(right)) {
        Work::of(cx).scan(64 * a.len().min(b.len()))?;
        return Ok(Some(a.compare(&b)));
    }
    if let (Some((a, b)), Some((c, d))) = (as_small_ratio(left), as_small_ratio(right)) {
        return Ok(Some((a * d).cmp(&(c * b))));
    }
    if let Some(wrong) = [left, right].into_iter().find(|&word| !number::is_real(word)) {
        return Err(Fault::wrong_type("a real number", wrong));
    }
    Ok(Number::load(cx, left)?.compare(Work::of(cx), Number::load(cx, right)?)?)
}

/// `=` for any two numbers.
pub fn equal(cx: &Context, left: Word, right: Word) -> Outcome<bool> {
    if let Some(wrong) = [left, right].into_iter().find(|word| !word.is_number()) {
        return Err(Fault::wrong_type("a number", wrong));
    }
    let same = |a, b| compare(cx, a, b).map(|order| order == Some(Ordering::Equal));
    match (number::parts(left, Kind::Complex), number::parts(right, Kind::Complex)) {
        (None, None) => same(left, right),
        (a, b) => {
            let (a, b) = (a.unwrap_or((left, Word::ZERO)), b.unwrap_or((right, Word::ZERO)));
            Ok(same(a.0, b.0)? && same(a.1, b.1)?)
        }
    }
}
