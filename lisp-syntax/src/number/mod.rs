//! The numeric tower: exact integers and ratios of any size, floats, and complex numbers.
//!
//! [`Number`] is a number outside the heap, for the reader, the host and the rare cases of
//! arithmetic. The runtime works on words, and builds a `Number` only when it must.
//!
//! Invariant: each number has one form, so `eqv?` can compare contents. A ratio is in lowest terms
//! and is no integer; the parts of a complex number are both exact or both inexact; an exact
//! imaginary part is not zero; and in the heap, a bignum does not fit a fixnum.

mod arithmetic;
mod complex;
mod digits;
mod failure;
mod format;
mod gcd;
mod parse;
mod powers;
#[cfg(test)]
mod random;
mod rational;
#[cfg(test)]
mod tests;
mod work;

pub use arithmetic::{Inexact, Operation};
pub use complex::Complex;
pub use failure::{Computed, Failure};
pub use rational::{Rational, Rounding};
pub use work::{MAX_BITS, Payer, Work, bits};

use dashu_int::IBig;

/// A number outside the heap. `==` is `eqv?`, and `Display` prints as `write` does.
#[derive(Clone, Debug)]
pub enum Number {
    Integer(IBig),
    Ratio(Box<Rational>),
    Float(f64),
    /// The real and the imaginary part.
    ExactComplex(Box<[Rational; 2]>),
    Complex(Complex),
}

impl Number {
    /// The value of an exact integer that fits.
    pub fn to_i128(&self) -> Option<i128> {
        self.as_integer()?.try_into().ok()
    }

    /// The value of an exact integer that fits.
    pub fn to_u128(&self) -> Option<u128> {
        self.as_integer()?.try_into().ok()
    }

    /// The float nearest to a real number.
    pub fn to_f64(&self) -> Option<f64> {
        self.is_real().then(|| self.to_complex().real)
    }

    pub fn is_exact(&self) -> bool {
        !matches!(self, Number::Float(_) | Number::Complex(_))
    }

    pub fn is_real(&self) -> bool {
        !matches!(self, Number::ExactComplex(_) | Number::Complex(_))
    }

    /// About how much memory its digits take.
    pub fn bytes(&self) -> usize {
        let of_ratio = |ratio: &Rational| {
            size_of_val(ratio.numerator.as_sign_words().1)
                + size_of_val(ratio.denominator.as_sign_words().1)
        };
        match self {
            Number::Integer(integer) => size_of_val(integer.as_sign_words().1),
            Number::Ratio(ratio) => of_ratio(ratio),
            Number::ExactComplex(parts) => parts.iter().map(of_ratio).sum(),
            Number::Float(_) | Number::Complex(_) => 0,
        }
    }

    pub fn as_integer(&self) -> Option<&IBig> {
        if let Number::Integer(integer) = self { Some(integer) } else { None }
    }

    pub fn is_exact_zero(&self) -> bool {
        self.as_integer().is_some_and(IBig::is_zero)
    }

    /// The nearest floats to both parts.
    pub fn to_complex(&self) -> Complex {
        match self {
            Number::Integer(integer) => rational::integer_to_f64(integer).into(),
            Number::Ratio(ratio) => ratio.to_f64().into(),
            Number::Float(float) => (*float).into(),
            Number::ExactComplex(parts) => Complex::new(parts[0].to_f64(), parts[1].to_f64()),
            Number::Complex(complex) => *complex,
        }
    }

    pub fn to_inexact(&self) -> Number {
        let value = self.to_complex();
        if self.is_real() { Number::Float(value.real) } else { Number::Complex(value) }
    }

    /// The exact value of both parts; `None` if one is an infinity or NaN.
    pub fn into_exact_parts(self) -> Option<[Rational; 2]> {
        Some(match self {
            Number::Integer(integer) => [integer.into(), Rational::ZERO],
            Number::Ratio(ratio) => [*ratio, Rational::ZERO],
            Number::Float(float) => [Rational::from_f64(float)?, Rational::ZERO],
            Number::ExactComplex(parts) => *parts,
            Number::Complex(z) => [Rational::from_f64(z.real)?, Rational::from_f64(z.imaginary)?],
        })
    }

    /// The exact value of the real part; `None` for an infinity or NaN.
    pub fn into_rational(self) -> Option<Rational> {
        self.into_exact_parts().map(|[real, _]| real)
    }

    pub fn into_exact(self) -> Option<Number> {
        self.into_exact_parts().map(Number::from)
    }

    /// The number with these parts, which are real.
    pub fn rectangular(real: Number, imaginary: Number) -> Number {
        if imaginary.is_exact_zero() {
            real
        } else if real.is_exact() && imaginary.is_exact() {
            [real, imaginary].map(|part| part.into_rational().unwrap_or(Rational::ZERO)).into()
        } else {
            Complex::new(real.to_complex().real, imaginary.to_complex().real).into()
        }
    }

    /// The number with this magnitude and angle, which are real.
    pub fn polar(magnitude: Number, angle: Number) -> Number {
        if angle.is_exact_zero() || magnitude.is_exact_zero() {
            return magnitude;
        }
        Complex::polar(magnitude.to_complex().real, angle.to_complex().real).into()
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Number) -> bool {
        let same = |a: f64, b: f64| a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan();
        match (self, other) {
            (Number::Integer(a), Number::Integer(b)) => a == b,
            (Number::Ratio(a), Number::Ratio(b)) => a == b,
            (Number::Float(a), Number::Float(b)) => same(*a, *b),
            (Number::ExactComplex(a), Number::ExactComplex(b)) => a == b,
            (Number::Complex(a), Number::Complex(b)) => {
                same(a.real, b.real) && same(a.imaginary, b.imaginary)
            }
            _ => false,
        }
    }
}

macro_rules! from_integers {
    ($($type:ty),*) => {$(
        impl From<$type> for Number {
            fn from(integer: $type) -> Number {
                Number::Integer(integer.into())
            }
        }
    )*};
}

from_integers!(i32, i64, i128, u128, IBig);

impl From<f64> for Number {
    fn from(float: f64) -> Number {
        Number::Float(float)
    }
}

impl From<Complex> for Number {
    fn from(complex: Complex) -> Number {
        Number::Complex(complex)
    }
}

impl From<Rational> for Number {
    fn from(rational: Rational) -> Number {
        if rational.is_integer() {
            Number::Integer(rational.numerator)
        } else {
            Number::Ratio(Box::new(rational))
        }
    }
}

impl From<[Rational; 2]> for Number {
    fn from([real, imaginary]: [Rational; 2]) -> Number {
        if imaginary.is_zero() {
            real.into()
        } else {
            Number::ExactComplex(Box::new([real, imaginary]))
        }
    }
}
