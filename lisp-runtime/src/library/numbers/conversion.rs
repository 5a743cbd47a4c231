//! Between exact and inexact, between a complex number and its parts, and to and from text.

use super::{AnyNumber, Real, complex_parts, is_exact};
use crate::arithmetic::MeteredNumber;
use crate::fault::{Fault, Outcome};
use crate::library::Type;
use crate::number::{self, Complex, Failure, Number, Work};
use crate::value::{Text, Word};

#[derive(Clone, Copy)]
pub(in crate::library) struct Radix(u8);

argument_types! {
    Radix: Type::Radix,
        |word| word.as_count().filter(|radix| (2..=36).contains(radix)).map(|radix| Radix(radix as u8));
}

/// The digits of `fixnum`, written at the end of `buffer`.
#[inline(always)]
fn fixnum_digits(fixnum: i64, radix: u64, buffer: &mut [char; 64]) -> &[char] {
    let (mut rest, mut start) = (fixnum.unsigned_abs(), buffer.len());
    while rest > 0 || start == buffer.len() {
        start -= 1;
        buffer[start] = char::from_digit((rest % radix) as u32, radix as u32).unwrap_or('0');
        rest /= radix;
    }
    if fixnum < 0 {
        start -= 1;
        buffer[start] = '-';
    }
    &buffer[start..]
}

primitives! {
    /// The exact number equal to `z`. An infinity or NaN has none.
    "exact" pub(super) fn exact(cx, z: AnyNumber) -> Outcome {
        let whole = z.0.as_float().filter(|&float| float as i64 as f64 == float);
        match whole.and_then(|float| Word::fixnum(float as i64)) {
            Some(fixnum) => Ok(fixnum),
            None if is_exact(z.0) => Ok(z.0),
            None => match Number::load(cx, z.0)?.into_exact() {
                Some(number) => number.store(cx),
                None => Err(Fault::wrong_type("a finite number", z.0)),
            },
        }
    }

    /// The inexact number nearest to `z`.
    "inexact" pub(super) fn inexact(cx, z: AnyNumber) -> Outcome {
        match z.0.as_fixnum() {
            Some(fixnum) => Ok(cx.heap.float(fixnum as f64)),
            None if is_exact(z.0) => Number::load(cx, z.0)?.to_inexact().store(cx),
            None => Ok(z.0),
        }
    }

    /// The older name of `exact`.
    "inexact->exact" fn inexact_to_exact(cx, z: AnyNumber) -> Outcome {
        exact(cx, z)
    }

    /// The older name of `inexact`.
    "exact->inexact" fn exact_to_inexact(cx, z: AnyNumber) -> Outcome {
        inexact(cx, z)
    }

    /// The complex number with these parts. If either is inexact, both become so, unless
    /// `imaginary` is an exact zero.
    "make-rectangular" fn make_rectangular(cx, real: Real, imaginary: Real) -> Outcome {
        if let (Some(x), Some(y)) = (real.0.as_float(), imaginary.0.as_float()) {
            return Ok(number::from_complex(&cx.heap, Complex::new(x, y)));
        }
        Number::rectangular(Number::load(cx, real.0)?, Number::load(cx, imaginary.0)?).store(cx)
    }

    /// The complex number with this magnitude and angle.
    "make-polar" fn make_polar(cx, magnitude: Real, angle: Real) -> Outcome<Number> {
        Ok(Number::polar(Number::load(cx, magnitude.0)?, Number::load(cx, angle.0)?))
    }

    /// The real part of `z`.
    "real-part" fn real_part(_, z: AnyNumber) -> Word {
        complex_parts(z.0).0
    }

    /// The imaginary part of `z`; an exact zero for a real.
    "imag-part" fn imaginary_part(_, z: AnyNumber) -> Word {
        complex_parts(z.0).1
    }

    /// The distance of `z` from zero; exact if that is possible.
    "magnitude" fn magnitude(cx, z: AnyNumber) -> Outcome {
        match number::as_inexact_complex(z.0) {
            Some(complex) => Ok(number::from_float(&cx.heap, complex.magnitude())),
            None if number::is_real(z.0) => super::arithmetic::abs(cx, Real(z.0)),
            None => Number::load(cx, z.0)?.magnitude(Work::of(cx))?.store(cx),
        }
    }

    /// The angle of `z`, from -π to π.
    "angle" fn angle(cx, z: AnyNumber) -> Outcome {
        if number::is_real(z.0) && is_exact(z.0) && !super::is_negative(z.0) {
            return Ok(Word::ZERO);
        }
        Ok(number::from_float(&cx.heap, Number::load(cx, z.0)?.angle()))
    }

    /// The shortest text that reads back as `z` in `radix`, which defaults to 10.
    "number->string" fn number_to_string(cx, z: AnyNumber, radix: Option<Radix>) -> Outcome<Text> {
        if let Some(fixnum) = z.0.as_fixnum() {
            let mut buffer = ['0'; 64];
            let digits = match radix {
                None => fixnum_digits(fixnum, 10, &mut buffer),
                Some(Radix(radix)) => fixnum_digits(fixnum, radix.into(), &mut buffer),
            };
            return Ok(Text::from_items(&cx.heap, digits.iter().copied())?);
        }
        Ok(cx.heap.string(&Number::text(cx, z.0, radix.map_or(10, |radix| radix.0))?)?)
    }

    /// The number that `string` spells in `radix`, which defaults to 10 and which a prefix
    /// overrides; `#f` if there is none, or it is too large.
    "string->number" fn string_to_number(cx, string: Text, radix: Option<Radix>) -> Outcome<Option<Number>> {
        cx.charge(string.len())?;
        if !string.iter().all(|character| character.is_ascii()) {
            return Ok(None);
        }
        cx.heap.reserve(string.len())?;
        let radix = radix.map_or(10, |radix| radix.0.into());
        match Number::parse_metered(Work::of(cx), &string.iter().collect::<String>(), radix) {
            Err(Failure::TooLarge | Failure::DivisionByZero | Failure::Undefined(_)) => Ok(None),
            outcome => Ok(outcome?),
        }
    }
}
