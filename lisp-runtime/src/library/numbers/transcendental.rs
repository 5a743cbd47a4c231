//! Roots, powers, logarithms and trigonometry.
//!
//! A real argument gives a real result where there is one, and the principal complex value
//! elsewhere. The few results that are exact for an exact argument, such as `(exp 0)`, stay so.

use super::{AnyNumber, Real, is_exact, sign};
use crate::arithmetic::{self, MeteredNumber};
use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::library::Argument;
use crate::number::{self, as_quick_float, from_complex, from_float};
use crate::number::{Complex, Number, Work};
use crate::value::Word;
use std::cmp::Ordering;

const ONE: Word = Word::small(1);

/// The nearest float to a real; `None` for any other number.
#[inline]
fn to_float(cx: &Context, number: Word) -> Outcome<Option<f64>> {
    match as_quick_float(number) {
        Some(float) => Ok(Some(float)),
        None => Ok(Number::load(cx, number)?.to_f64()),
    }
}

/// Applies a function that is real on the whole real line, and exactly `at_zero` at zero.
#[inline]
fn apply(
    cx: &Context,
    z: AnyNumber,
    at_zero: Word,
    on_real: fn(f64) -> f64,
    on_complex: impl Fn(Complex) -> Complex,
) -> Outcome {
    Ok(match to_float(cx, z.0)? {
        _ if z.0 == Word::ZERO => at_zero,
        Some(float) => from_float(&cx.heap, on_real(float)),
        None => from_complex(&cx.heap, on_complex(Number::load(cx, z.0)?.to_complex())),
    })
}

/// Applies a function that is real from -1 to 1.
fn apply_arc(
    cx: &Context,
    z: AnyNumber,
    on_real: fn(f64) -> f64,
    on_complex: fn(Complex) -> Complex,
) -> Outcome {
    let argument = match to_float(cx, z.0)? {
        // The report's formulas reach the cut from below on the right, from above on the left.
        Some(float) if float.abs() > 1.0 => Complex::new(float, 0f64.copysign(-float)),
        Some(float) => return Ok(from_float(&cx.heap, on_real(float))),
        None => Number::load(cx, z.0)?.to_complex(),
    };
    Ok(from_complex(&cx.heap, on_complex(argument)))
}

fn natural_log(cx: &Context, z: Word) -> Outcome {
    match as_quick_float(z) {
        Some(float @ 0.0..) if z != ONE => Ok(cx.heap.float(float.ln())),
        _ => Number::load(cx, z)?.log().store(cx),
    }
}

fn angle_of_point(cx: &Context, Real(y): Real, Real(x): Real) -> Outcome {
    if y == Word::ZERO && is_exact(x) {
        match sign(x) {
            Some(Ordering::Equal) => {
                return Err(Fault::invalid("undefined when both arguments are", y));
            }
            Some(Ordering::Greater) => return Ok(Word::ZERO),
            _ => {}
        }
    }
    let angle = match (as_quick_float(y), as_quick_float(x)) {
        (Some(y), Some(x)) => y.atan2(x),
        _ => Number::rectangular(Number::load(cx, x)?, Number::load(cx, y)?).angle(),
    };
    Ok(from_float(&cx.heap, angle))
}

primitives! {
    /// The principal square root of `z`; exact if `z` is the square of an exact number.
    "sqrt" fn sqrt(cx, z: AnyNumber) -> Outcome {
        if let Some(float @ 0.0..) = z.0.as_float() {
            return Ok(cx.heap.float(float.sqrt()));
        }
        if let Some(fixnum) = z.0.as_fixnum().filter(|fixnum| (0..1 << 53).contains(fixnum)) {
            let root = (fixnum as f64).sqrt();
            let is_square = (root as i64).pow(2) == fixnum;
            return Ok(if is_square { Word::count(root as usize) } else { cx.heap.float(root) });
        }
        Number::load(cx, z.0)?.sqrt(Work::of(cx))?.store(cx)
    }

    /// `base` to the power `exponent`; exact if both are and the power is rational.
    "expt" fn expt(cx, base: AnyNumber, exponent: AnyNumber) -> Outcome {
        if let (Some(base), Some(exponent)) = (base.0.as_fixnum(), exponent.0.as_fixnum()) {
            let power = u32::try_from(exponent).ok().and_then(|n| i128::from(base).checked_pow(n));
            if let Some(power) = power {
                return Ok(number::from_i128(&cx.heap, power)?);
            }
        } else if let (Some(base), Some(exponent)) = (as_quick_float(base.0), as_quick_float(exponent.0))
            && (base > 0.0 || exponent.fract() == 0.0 && exponent.abs() < 1e15)
        {
            return Ok(from_float(&cx.heap, base.powf(exponent)));
        }
        Number::load(cx, base.0)?.expt(Work::of(cx), Number::load(cx, exponent.0)?)?.store(cx)
    }

    /// e to the power `z`.
    "exp" fn exp(cx, z: AnyNumber) -> Outcome {
        apply(cx, z, ONE, f64::exp, Complex::exp)
    }

    /// The logarithm of `z` to `base`, which defaults to e.
    "log" fn log(cx, z: AnyNumber, base: Option<AnyNumber>) -> Outcome {
        let Some(AnyNumber(base)) = base else { return natural_log(cx, z.0) };
        // A quotient of logarithms would miss whole results such as (log 1000 10).
        let float = to_float(cx, z.0)?.filter(|&float| float > 0.0 && float.is_normal() && z.0 != ONE);
        match (float, as_quick_float(base)) {
            (Some(float), Some(2.0)) => Ok(cx.heap.float(float.log2())),
            (Some(float), Some(10.0)) => Ok(cx.heap.float(float.log10())),
            _ => arithmetic::divide(cx, natural_log(cx, z.0)?, natural_log(cx, base)?),
        }
    }

    /// The sine of `z`, in radians.
    "sin" fn sin(cx, z: AnyNumber) -> Outcome {
        apply(cx, z, Word::ZERO, f64::sin, Complex::sin)
    }

    /// The cosine of `z`, in radians.
    "cos" fn cos(cx, z: AnyNumber) -> Outcome {
        apply(cx, z, ONE, f64::cos, Complex::cos)
    }

    /// The tangent of `z`, in radians.
    "tan" fn tan(cx, z: AnyNumber) -> Outcome {
        apply(cx, z, Word::ZERO, f64::tan, Complex::tan)
    }

    /// The arcsine of `z`.
    "asin" fn asin(cx, z: AnyNumber) -> Outcome {
        if z.0 == Word::ZERO { Ok(Word::ZERO) } else { apply_arc(cx, z, f64::asin, Complex::asin) }
    }

    /// The arccosine of `z`.
    "acos" fn acos(cx, z: AnyNumber) -> Outcome {
        if z.0 == ONE { Ok(Word::ZERO) } else { apply_arc(cx, z, f64::acos, Complex::acos) }
    }

    /// The arctangent of `z`; with `x`, the angle of the point (`x`, `z`), from -π to π.
    "atan" fn atan(cx, z: AnyNumber, x: Option<Real>) -> Outcome {
        if let Some(x) = x {
            return angle_of_point(cx, Real::from_word(z.0)?, x);
        }
        let (real, imaginary) = super::complex_parts(z.0);
        if real == Word::ZERO && matches!(imaginary.as_fixnum(), Some(1 | -1)) {
            return Err(Fault::invalid("undefined for", z.0));
        }
        apply(cx, z, Word::ZERO, f64::atan, |z| match real {
            // The report's formula reaches the cut from the right above, from the left below.
            Word::ZERO if z.imaginary < -1.0 => Complex::new(-0.0, z.imaginary).atan(),
            _ => z.atan(),
        })
    }
}
