//! Questions about a number's type, exactness, sign and parity.

use super::{AnyNumber, Integer, Real, complex_parts, sign};

use crate::number;
use crate::value::{Kind, Word};
use std::cmp::Ordering;

fn has_float_part(z: AnyNumber, test: fn(f64) -> bool) -> bool {
    let (real, imaginary) = complex_parts(z.0);
    real.as_float().is_some_and(test) || imaginary.as_float().is_some_and(test)
}

primitives! {
    /// Whether `value` is a number.
    "number?" fn is_number(_, value: Word) -> bool {
        value.is_number()
    }

    /// Whether `value` is a complex number, as every number is.
    "complex?" fn is_complex(_, value: Word) -> bool {
        value.is_number()
    }

    /// Whether `value` is a number whose imaginary part is an exact zero.
    "real?" fn is_real(_, value: Word) -> bool {
        number::is_real(value)
    }

    /// Whether `value` is a real number other than an infinity or NaN.
    "rational?" fn is_rational(_, value: Word) -> bool {
        super::is_rational(value)
    }

    /// Whether `value` is an integer, exact or inexact.
    "integer?" fn is_integer(_, value: Word) -> bool {
        number::is_integer(value)
    }

    /// Whether `value` is an exact integer.
    "exact-integer?" fn is_exact_integer(_, value: Word) -> bool {
        number::is_exact_integer(value)
    }

    /// Whether `z` is exact.
    "exact?" fn is_exact(_, z: AnyNumber) -> bool {
        super::is_exact(z.0)
    }

    /// Whether `z` is inexact.
    "inexact?" fn is_inexact(_, z: AnyNumber) -> bool {
        !super::is_exact(z.0)
    }

    /// Whether neither part of `z` is an infinity or NaN.
    "finite?" fn is_finite(_, z: AnyNumber) -> bool {
        !has_float_part(z, |float| !float.is_finite())
    }

    /// Whether a part of `z` is an infinity.
    "infinite?" fn is_infinite(_, z: AnyNumber) -> bool {
        has_float_part(z, f64::is_infinite)
    }

    /// Whether a part of `z` is NaN.
    "nan?" fn is_nan(_, z: AnyNumber) -> bool {
        has_float_part(z, f64::is_nan)
    }

    /// Whether `z` equals zero.
    "zero?" fn is_zero(_, z: AnyNumber) -> bool {
        let (real, imaginary) = complex_parts(z.0);
        sign(real) == Some(Ordering::Equal) && sign(imaginary) == Some(Ordering::Equal)
    }

    /// Whether `x` is greater than zero.
    "positive?" fn is_positive(_, x: Real) -> bool {
        sign(x.0) == Some(Ordering::Greater)
    }

    /// Whether `x` is less than zero.
    "negative?" fn is_negative(_, x: Real) -> bool {
        super::is_negative(x.0)
    }

    /// Whether `n` is odd.
    "odd?" fn is_odd(_, n: Integer) -> bool {
        match (n.0.as_fixnum(), n.0.as_kind(Kind::Bignum)) {
            (Some(fixnum), _) => fixnum & 1 == 1,
            (_, Some(bignum)) => bignum.raw_words()[0] & 1 == 1,
            _ => n.0.as_float().is_some_and(|float| float % 2.0 != 0.0),
        }
    }

    /// Whether `n` is even.
    "even?" fn is_even(cx, n: Integer) -> bool {
        !is_odd(cx, n)
    }
}
