//! Numbers to text that reads back as the same number, in any radix.

use super::digits::write_integer;
use super::rational::quotient_to_f64;
use super::{Number, Rational};
use crate::sink::Sink;
use dashu_int::IBig;
use std::fmt::{self, Display, Formatter};

/// From this radix on, `i` is a digit.
const RADIX_WITH_DIGIT_I: u8 = 19;

impl Display for Number {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.write(out, 10)
    }
}

impl Number {
    /// `radix` is from 2 to 36.
    pub fn write(&self, out: &mut dyn Sink, radix: u8) -> fmt::Result {
        match self {
            Number::Integer(integer) => write_integer(out, integer, radix),
            Number::Ratio(ratio) => write_rational(out, ratio, radix),
            Number::Float(float) => write_float(out, *float, radix),
            Number::ExactComplex(parts) => {
                let [real, imaginary] = &**parts;
                if !real.is_zero() || radix >= RADIX_WITH_DIGIT_I {
                    write_rational(out, real, radix)?;
                }
                out.write_char(if imaginary.is_negative() { '-' } else { '+' })?;
                let magnitude = imaginary.clone().abs();
                if magnitude != IBig::ONE.into() {
                    write_rational(out, &magnitude, radix)?;
                }
                out.write_char('i')
            }
            Number::Complex(z) => {
                write_float(out, z.real, radix)?;
                if z.imaginary.is_finite() && z.imaginary.is_sign_positive() {
                    out.write_char('+')?;
                }
                write_float(out, z.imaginary, radix)?;
                out.write_char('i')
            }
        }
    }
}

fn write_rational(out: &mut dyn Sink, rational: &Rational, radix: u8) -> fmt::Result {
    write_integer(out, &rational.numerator, radix)?;
    if rational.is_integer() {
        return Ok(());
    }
    out.write_char('/')?;
    write_integer(out, &rational.denominator, radix)
}

fn write_float(out: &mut dyn Sink, float: f64, radix: u8) -> fmt::Result {
    if float.is_nan() {
        return out.write_str("+nan.0");
    }
    if float.is_infinite() {
        return out.write_str(if float > 0.0 { "+inf.0" } else { "-inf.0" });
    }
    if float.is_sign_negative() {
        out.write_char('-')?;
    }
    match float.abs() {
        0.0 => out.write_str("0.0"),
        magnitude if radix != 10 => write_positional(out, magnitude, radix),
        magnitude @ 1e-7..1e21 if magnitude.fract() == 0.0 => write!(out, "{magnitude}.0"),
        magnitude @ 1e-7..1e21 => write!(out, "{magnitude}"),
        magnitude => {
            // The report asks for a decimal point wherever one will do.
            let text = format!("{magnitude:e}");
            let (digits, exponent) = text.split_once('e').ok_or(fmt::Error)?;
            let point = if digits.contains('.') { "" } else { ".0" };
            let sign = if exponent.starts_with('-') { "" } else { "+" };
            write!(out, "{digits}{point}e{sign}{exponent}")
        }
    }
}

/// Writes a positive float with the fewest digits after the point that identify it.
fn write_positional(out: &mut dyn Sink, float: f64, radix: u8) -> fmt::Result {
    let Rational { numerator, denominator } = Rational::from_f64(float).ok_or(fmt::Error)?;
    let mut places = (-float.log(radix.into())).max(1.0) as usize;
    let mut scale = IBig::from(radix).pow(places);
    let digits = loop {
        let nearest = (&numerator * &scale + (&denominator >> 1usize)) / &denominator;
        if quotient_to_f64(&nearest, &scale) == float {
            break nearest.in_radix(radix).to_string();
        }
        scale *= radix;
        places += 1;
    };
    let padded = format!("{digits:0>width$}", width = places + 1);
    let (whole, fraction) = padded.split_at(padded.len() - places);
    // In a high radix, these are digits too.
    let guard = if matches!(whole, "inf" | "nan") { "0" } else { "" };
    write!(out, "{guard}{whole}.{fraction}")
}
