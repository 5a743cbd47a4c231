//! Text to numbers: the one definition of what a number looks like.
//!
//! The whole text is matched against the grammar before any value is computed, so that a symbol
//! such as `1/0x` is never refused for what its start would mean.

use super::failure::{Computed, Failure};
use super::rational::quotient_to_f64;
use super::{MAX_BITS, Number, Rational, Work};
use crate::error::{ReadError, Result};
use dashu_int::IBig;

/// The largest exponent in an exact literal. A few characters must not cost seconds.
const MAX_EXACT_EXPONENT: u64 = 1_000_000;
const EXPONENT_TOO_LARGE: Failure =
    Failure::Undefined("the exponent of an exact number is at most 1000000");

/// A real number as written, without its sign.
#[derive(Clone, Copy)]
enum Unsigned<'a> {
    Integer(&'a str),
    Fraction(&'a str, &'a str),
    /// `exponent` is empty, or digits with an optional sign.
    Decimal {
        whole: &'a str,
        fraction: &'a str,
        exponent: &'a str,
    },
    NotFinite(f64),
}

#[derive(Clone, Copy)]
struct Real<'a> {
    is_negative: bool,
    magnitude: Unsigned<'a>,
}

enum Literal<'a> {
    Real(Real<'a>),
    Rectangular(Real<'a>, Real<'a>),
    Polar(Real<'a>, Real<'a>),
}

/// What the prefixes ask for.
#[derive(Clone, Copy)]
struct Notation {
    radix: u32,
    is_exact: Option<bool>,
}

impl Number {
    /// Reads a number in a radix from 2 to 36, which a prefix overrides.
    ///
    /// Gives `None` if the text does not look like a number, and an error if it does but has no
    /// value, as `1/0`, or one that is too large.
    pub fn parse(text: &str, radix: u32) -> Result<Option<Number>> {
        Number::parse_metered(Work::UNMETERED, text, radix)
            .map_err(|failure| Number::unreadable(text, &failure))
    }

    /// The reader's error for `text`, which `parse_metered` has refused.
    pub fn unreadable(text: &str, failure: &Failure) -> ReadError {
        let problem = match failure {
            Failure::DivisionByZero => "division by zero",
            Failure::Undefined(reason) => reason,
            _ => "it is too large",
        };
        let (shown, more) = text.get(..40).map_or((text, ""), |start| (start, "..."));
        ReadError::malformed(format!("cannot read the number `{shown}{more}`: {problem}"))
    }

    pub fn parse_metered(work: Work, text: &str, radix: u32) -> Computed<Option<Number>> {
        let Some((notation, text)) = Notation::read(text, radix) else { return Ok(None) };
        let Some(literal) = notation.literal(text) else { return Ok(None) };
        let value = |real| notation.value(work, real);
        Ok(Some(match literal {
            Literal::Real(real) => value(real)?,
            Literal::Rectangular(x, y) => Number::rectangular(value(x)?, value(y)?),
            Literal::Polar(magnitude, angle) => {
                let number = Number::polar(value(magnitude)?, value(angle)?);
                match notation.is_exact {
                    Some(true) => number.into_exact().ok_or(NOT_EXACT)?,
                    _ => number,
                }
            }
        }))
    }
}

const NOT_EXACT: Failure = Failure::Undefined("it has no exact value");

fn split_digits(text: &str, radix: u32) -> (&str, &str) {
    text.split_at(text.bytes().take_while(|&byte| char::from(byte).is_digit(radix)).count())
}

impl Notation {
    fn read(mut text: &str, default_radix: u32) -> Option<(Notation, &str)> {
        let (mut radix, mut is_exact) = (None, None);
        while let [b'#', letter, ..] = text.as_bytes() {
            let is_repeated = match letter.to_ascii_lowercase() {
                b'b' => radix.replace(2).is_some(),
                b'o' => radix.replace(8).is_some(),
                b'd' => radix.replace(10).is_some(),
                b'x' => radix.replace(16).is_some(),
                b'e' => is_exact.replace(true).is_some(),
                b'i' => is_exact.replace(false).is_some(),
                _ => return None,
            };
            text = text.get(2..).filter(|_| !is_repeated)?;
        }
        let radix = radix.unwrap_or(default_radix);
        (2..=36).contains(&radix).then_some((Notation { radix, is_exact }, text))
    }

    fn literal(self, text: &str) -> Option<Literal<'_>> {
        let first = self.real(text);
        match first {
            Some((real, "")) => return Some(Literal::Real(real)),
            Some((real, rest)) if rest.starts_with('@') => {
                let (angle, rest) = self.real(&rest[1..])?;
                return rest.is_empty().then_some(Literal::Polar(real, angle));
            }
            _ => {}
        }
        let text = text.strip_suffix(['i', 'I'])?;
        let (real, rest) = self
            .real(text)
            .filter(|(_, rest)| !rest.is_empty())
            .unwrap_or((Real { is_negative: false, magnitude: Unsigned::Integer("0") }, text));
        let imaginary = match rest {
            "+" | "-" => Real { is_negative: rest == "-", magnitude: Unsigned::Integer("1") },
            _ => self.real(rest).filter(|(_, after)| after.is_empty())?.0,
        };
        rest.starts_with(['+', '-']).then_some(Literal::Rectangular(real, imaginary))
    }

    /// The real number that `text` starts with, and what follows it.
    fn real(self, text: &str) -> Option<(Real<'_>, &str)> {
        let after_sign = text.strip_prefix(['+', '-']);
        let (magnitude, rest) = match after_sign.and_then(|text| text.split_at_checked(5)) {
            Some((name, rest)) if name.eq_ignore_ascii_case("inf.0") => {
                (Unsigned::NotFinite(f64::INFINITY), rest)
            }
            Some((name, rest)) if name.eq_ignore_ascii_case("nan.0") => {
                (Unsigned::NotFinite(f64::NAN), rest)
            }
            _ => self.unsigned(after_sign.unwrap_or(text))?,
        };
        Some((Real { is_negative: text.starts_with('-'), magnitude }, rest))
    }

    fn unsigned(self, text: &str) -> Option<(Unsigned<'_>, &str)> {
        let (whole, after_whole) = split_digits(text, self.radix);
        if let Some(rest) = after_whole.strip_prefix('/') {
            let (below, rest) = split_digits(rest, self.radix);
            let is_complete = !whole.is_empty() && !below.is_empty();
            return is_complete.then_some((Unsigned::Fraction(whole, below), rest));
        }
        let (fraction, mut rest) = match after_whole.strip_prefix('.') {
            Some(rest) => split_digits(rest, self.radix),
            None => ("", after_whole),
        };
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let mut exponent = "";
        if self.radix == 10
            && let Some(signed) = rest.strip_prefix(|marker| "esfdlESFDL".contains(marker))
        {
            let (digits, after) =
                split_digits(signed.strip_prefix(['+', '-']).unwrap_or(signed), 10);
            if digits.is_empty() {
                return None;
            }
            (exponent, rest) = signed.split_at(signed.len() - after.len());
        }
        if rest.len() == after_whole.len() {
            return Some((Unsigned::Integer(whole), rest));
        }
        Some((Unsigned::Decimal { whole, fraction, exponent }, rest))
    }

    fn value(self, work: Work, real: Real) -> Computed<Number> {
        let magnitude: Number = match (real.magnitude, self.is_exact) {
            (Unsigned::NotFinite(_), Some(true)) => return Err(NOT_EXACT),
            (Unsigned::NotFinite(float), _) => float.into(),
            (Unsigned::Integer(digits), Some(false)) => self.float(work, digits, "", "")?.into(),
            (Unsigned::Integer(digits), _) => self.integer(work, digits)?.into(),
            (Unsigned::Fraction(above, below), is_exact) => {
                let (above, below) = (self.integer(work, above)?, self.integer(work, below)?);
                match is_exact {
                    Some(false) if !below.is_zero() => quotient_to_f64(&above, &below).into(),
                    Some(false) => if above.is_zero() { f64::NAN } else { f64::INFINITY }.into(),
                    _ => Rational::new(work, above, below)?.into(),
                }
            }
            (Unsigned::Decimal { whole, fraction, exponent }, Some(true)) => {
                let (above, below) = self.decimal(work, whole, fraction, exponent)?;
                Rational::new(work, above, below)?.into()
            }
            (Unsigned::Decimal { whole, fraction, exponent }, _) => {
                self.float(work, whole, fraction, exponent)?.into()
            }
        };
        Ok(if real.is_negative { -magnitude } else { magnitude })
    }

    fn integer(self, work: Work, digits: &str) -> Computed<IBig> {
        if let Ok(small) = u64::from_str_radix(digits, self.radix) {
            return Ok(small.into());
        }
        let digits = digits.trim_start_matches('0');
        let bits = (digits.len() as f64 * f64::from(self.radix).log2()) as usize;
        work.build(bits)?;
        work.digits(bits)?;
        Some(super::digits::read_integer(work, digits, self.radix)?)
            .filter(|integer| super::work::bits(integer) <= MAX_BITS)
            .ok_or(Failure::TooLarge)
    }

    /// The numerator and denominator, not reduced.
    fn decimal(
        self,
        work: Work,
        whole: &str,
        fraction: &str,
        exponent: &str,
    ) -> Computed<(IBig, IBig)> {
        let digits = self.integer(work, &[whole, fraction].concat())?;
        if digits.is_zero() {
            return Ok((digits, IBig::ONE));
        }
        let exponent = exponent_value(exponent);
        if exponent.unsigned_abs() > MAX_EXACT_EXPONENT {
            return Err(EXPONENT_TOO_LARGE);
        }
        let places = exponent - fraction.len() as i64;
        let scale = work.power(&self.radix.into(), places.unsigned_abs() as usize)?;
        Ok(if places < 0 { (digits, scale) } else { (work.multiply(&digits, &scale)?, IBig::ONE) })
    }

    fn float(self, work: Work, whole: &str, fraction: &str, exponent: &str) -> Computed<f64> {
        if self.radix != 10 {
            let (above, below) = self.decimal(work, whole, fraction, exponent)?;
            return Ok(quotient_to_f64(&above, &below));
        }
        // The standard parser caps exponents, so no run of digits may be left to offset one.
        let digits = [whole, fraction].concat();
        let significant = digits.trim_start_matches('0');
        let point = significant.len() as i64 - fraction.len() as i64;
        let exponent = exponent_value(exponent).saturating_add(point).clamp(-999, 999);
        Ok(format!("0.{significant}e{exponent}").parse().unwrap_or(f64::NAN))
    }
}

/// Saturates.
fn exponent_value(text: &str) -> i64 {
    match text.parse() {
        Ok(value) => value,
        Err(_) if text.is_empty() => 0,
        Err(_) if text.starts_with('-') => i64::MIN,
        Err(_) => i64::MAX,
    }
}
