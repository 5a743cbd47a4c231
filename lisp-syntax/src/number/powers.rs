//! Roots, powers and logarithms: exact where the result is, and right for exact arguments beyond
//! the range of floats.

use super::failure::{Computed, Failure};
use super::rational::log2;
use super::work::bits;
use super::{Complex, Number, Rational, Work};
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, Sign};
use std::f64::consts::{LN_2, PI};

/// `float` times two to the `exponent`, for a float near one.
fn times_power_of_two(float: f64, exponent: f64) -> f64 {
    if float == 0.0 {
        return float;
    }
    let half = (exponent / 2.0).floor().clamp(-1100.0, 1100.0);
    float * half.exp2() * (exponent - half).exp2()
}

fn norm(work: Work, [real, imaginary]: &[Rational; 2]) -> Computed<Rational> {
    real.power(work, 2)?.add(work, imaginary.power(work, 2)?)
}

fn exact_square_root(work: Work, parts: &[Rational; 2]) -> Computed<Option<Number>> {
    let [real, imaginary] = parts;
    if imaginary.is_zero() {
        let root = real.clone().abs().exact_root(work, 2)?;
        let place =
            |root| if real.is_negative() { [Rational::ZERO, root] } else { [root, Rational::ZERO] };
        return Ok(root.map(place).map(Number::from));
    }
    let Some(magnitude) = norm(work, parts)?.exact_root(work, 2)? else { return Ok(None) };
    let half = |rational: Rational| rational.divide(work, IBig::from(2).into());
    let Some(x) = half(magnitude.add(work, real.clone())?)?.exact_root(work, 2)? else {
        return Ok(None);
    };
    let y = half(imaginary.clone())?.divide(work, x.clone())?;
    Ok(Some([x, y].into()))
}

impl Number {
    /// The parts of an exact number.
    fn exact_parts(&self) -> Option<[Rational; 2]> {
        self.is_exact().then(|| self.clone().into_exact_parts())?
    }

    /// The number as floats times two to an even power, which is zero unless floats fall short.
    fn to_scaled(&self) -> (Complex, f64) {
        let Some(parts) = self.is_beyond_floats().then(|| self.exact_parts()).flatten() else {
            return (self.to_complex(), 0.0);
        };
        let [x, y] = parts.map(|part| match part.to_scaled_f64() {
            _ if part.is_zero() => (0.0, f64::NEG_INFINITY),
            (float, exponent) => (if part.is_negative() { -float } else { float }, exponent as f64),
        });
        let scale = (x.1.max(y.1) / 2.0).floor() * 2.0;
        let [x, y] = [x, y].map(|(float, exponent)| times_power_of_two(float, exponent - scale));
        (Complex::new(x, y), scale)
    }

    pub fn magnitude(&self, work: Work) -> Computed<Number> {
        let Some(parts) = self.exact_parts() else {
            return Ok(self.to_complex().magnitude().into());
        };
        Number::from(norm(work, &parts)?).sqrt(work)
    }

    pub fn angle(&self) -> f64 {
        self.to_scaled().0.angle()
    }

    /// The root with a positive real part, or else with no negative imaginary part.
    pub fn sqrt(&self, work: Work) -> Computed<Number> {
        if let Some(parts) = self.exact_parts() {
            if let Some(root) = exact_square_root(work, &parts)? {
                return Ok(root);
            }
            if self.is_real() {
                let root = parts[0].inexact_square_root();
                let is_negative = parts[0].is_negative();
                return Ok(if is_negative { Complex::new(0.0, root).into() } else { root.into() });
            }
        }
        Ok(match *self {
            Number::Float(float) if float < 0.0 => Complex::new(0.0, (-float).sqrt()).into(),
            Number::Float(float) => float.sqrt().into(),
            Number::Complex(z) if z.imaginary == 0.0 && z.real < 0.0 => {
                Complex::new(0.0, (-z.real).sqrt()).into()
            }
            _ => match self.to_scaled() {
                (z, 0.0) => z.sqrt().into(),
                (z, scale) => z.sqrt().map(|part| times_power_of_two(part, scale / 2.0)).into(),
            },
        })
    }

    /// The natural logarithm.
    pub fn log(&self) -> Number {
        if self.as_integer().is_some_and(IBig::is_one) {
            return 0.into();
        }
        let (z, scale) = self.to_scaled();
        if !self.is_real() {
            return (z.log() + Complex::new(scale * LN_2, -0.0)).into();
        }
        let real = z.real.abs().ln() + scale * LN_2;
        if z.real < 0.0 { Complex::new(real, PI).into() } else { real.into() }
    }

    pub fn expt(self, work: Work, exponent: Number) -> Computed<Number> {
        if let Number::Integer(exponent) = &exponent {
            return self.integer_power(work, exponent);
        }
        if let Number::Ratio(ratio) = &exponent
            && let Some(root) = self.exact_root(work, &ratio.denominator)?
        {
            return root.integer_power(work, &ratio.numerator);
        }
        let ((z, scale), w) = (self.to_scaled(), exponent.to_complex());
        if self.is_real() && exponent.is_real() {
            let has_fraction = exponent.is_exact() || w.real.fract().abs() > 0.0;
            if z.real < 0.0 && has_fraction {
                let magnitude = real_power(-z.real, scale, w.real);
                return Ok(half_turns(magnitude, w.real).into());
            }
            return Ok(real_power(z.real, scale, w.real).into());
        }
        if z.magnitude() == 0.0 {
            return match w {
                _ if w.real > 0.0 && self.is_exact() && exponent.is_exact() => Ok(self),
                _ if w.real > 0.0 => Ok(0.0.into()),
                _ if w.magnitude() == 0.0 => Ok(1.0.into()),
                _ if self.is_exact() => Err(Failure::DivisionByZero),
                _ => Ok(Complex::new(f64::NAN, f64::NAN).into()),
            };
        }
        if exponent.is_real() && w.real.fract() == 0.0 && w.real.abs() < 1024.0 {
            return self.to_inexact().integer_power(work, &IBig::from(w.real as i64));
        }
        Ok((w * self.log().to_complex()).exp().into())
    }

    /// The principal root of an exact number, if it is exact too and easily found.
    fn exact_root(&self, work: Work, degree: &IBig) -> Computed<Option<Number>> {
        let Some(parts) = self.exact_parts() else { return Ok(None) };
        match usize::try_from(degree).unwrap_or(usize::MAX) {
            2 => exact_square_root(work, &parts),
            _ if !self.is_real() || parts[0].is_negative() => Ok(None),
            degree => Ok(parts[0].exact_root(work, degree)?.map(Number::from)),
        }
    }

    fn integer_power(self, work: Work, exponent: &IBig) -> Computed<Number> {
        let (is_negative, mut count) = (exponent.sign() == Sign::Negative, exponent.unsigned_abs());
        if let Number::Float(base) = self {
            let magnitude = base.abs().powf(super::rational::integer_to_f64(exponent));
            return Ok(if count.bit(0) { magnitude.copysign(base) } else { magnitude }.into());
        }
        if is_negative {
            return Number::from(1).divide(work, self)?.integer_power(work, &count.into());
        }
        if count.is_zero() {
            return Ok(if self.is_exact() { 1.into() } else { 1.0.into() });
        }
        if let Some([real, imaginary]) = self.exact_parts() {
            let is_unit = |part: &Rational| part.is_integer() && bits(&part.numerator) <= 1;
            if is_unit(&real) && is_unit(&imaginary) && (real.is_zero() || imaginary.is_zero()) {
                // The powers of 0, 1, -1, i and -i repeat after four.
                count = (count % 4u8 + 4).into();
            }
            let count = usize::try_from(&count).map_err(|_| Failure::TooLarge)?;
            if imaginary.is_zero() {
                return Ok(real.power(work, count)?.into());
            }
            // The terms grow with the magnitude, and at least as the root of the denominator.
            let (z, scale) = self.to_scaled();
            let below = log2(&real.denominator).max(log2(&imaginary.denominator)) / 2.0;
            work.foresee((z.magnitude().log2() + scale).max(below) * count as f64)?;
        }
        let mut power = self.clone();
        for bit in (0..count.bit_len() - 1).rev() {
            work.scan(0)?;
            power = power.clone().multiply(work, power)?;
            if count.bit(bit) {
                power = power.multiply(work, self.clone())?;
            }
        }
        Ok(power)
    }
}

/// `base` times two to the `scale`, all to the power `exponent`.
fn real_power(base: f64, scale: f64, exponent: f64) -> f64 {
    if scale == 0.0 {
        base.powf(exponent)
    } else if exponent.abs() <= 2.0 {
        times_power_of_two(base.powf(exponent), scale * exponent)
    } else {
        (base.signum() * scale.exp2()).powf(exponent)
    }
}

/// The number at `turns` times π, with no rounding error on the imaginary axis.
fn half_turns(magnitude: f64, turns: f64) -> Complex {
    match turns.rem_euclid(2.0) {
        0.5 => Complex::new(0.0, magnitude),
        1.5 => Complex::new(0.0, -magnitude),
        _ => Complex::polar(magnitude, turns % 2.0 * PI),
    }
}
