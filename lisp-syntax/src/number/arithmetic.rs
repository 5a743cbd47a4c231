//! The four operations and comparison, for any two numbers.
//!
//! A result is exact when both operands are. Comparison never rounds, which keeps it transitive.

use super::failure::{Computed, Failure};
use super::{Complex, Number, Rational, Work};
use std::cmp::Ordering;
use std::ops::Neg;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// An operand of inexact arithmetic. A real has no imaginary part, not even a zero that an
/// infinity could turn into NaN.
#[derive(Clone, Copy)]
pub enum Inexact {
    Real(f64),
    Complex(Complex),
}

impl Operation {
    #[inline(always)]
    pub fn on_floats(self, left: f64, right: f64) -> f64 {
        match self {
            Operation::Add => left + right,
            Operation::Subtract => left - right,
            Operation::Multiply => left * right,
            Operation::Divide => left / right,
        }
    }

    #[inline(always)]
    pub fn on_inexact(self, left: Inexact, right: Inexact) -> Inexact {
        use Operation::{Add, Divide, Multiply, Subtract};
        Inexact::Complex(match (left, right) {
            (Inexact::Real(a), Inexact::Real(b)) => return Inexact::Real(self.on_floats(a, b)),
            (Inexact::Complex(a), Inexact::Real(b)) => match self {
                Add | Subtract => Complex::new(self.on_floats(a.real, b), a.imaginary),
                Multiply | Divide => a.map(|part| self.on_floats(part, b)),
            },
            (Inexact::Real(a), Inexact::Complex(b)) => match self {
                Add => Complex::new(a + b.real, b.imaginary),
                Subtract => Complex::new(a - b.real, -b.imaginary),
                Multiply => b.map(|part| a * part),
                Divide => Complex::from(a) / b,
            },
            (Inexact::Complex(a), Inexact::Complex(b)) => match self {
                Add => a + b,
                Subtract => a - b,
                Multiply => a * b,
                Divide => a / b,
            },
        })
    }

    fn on_rationals(self, work: Work, left: Rational, right: Rational) -> Computed<Rational> {
        match self {
            Operation::Add => left.add(work, right),
            Operation::Subtract => left.add(work, -right),
            Operation::Multiply => left.multiply(work, right),
            Operation::Divide => left.divide(work, right),
        }
    }

    fn on_exact_parts(
        self,
        work: Work,
        left: [Rational; 2],
        right: [Rational; 2],
    ) -> Computed<Number> {
        let ([a, b], [c, d]) = (left, right);
        let is_additive = matches!(self, Operation::Add | Operation::Subtract);
        let times = |x: &Rational, y: &Rational| x.clone().multiply(work, y.clone());
        Ok(if b.is_zero() && d.is_zero() {
            self.on_rationals(work, a, c)?.into()
        } else if is_additive {
            [self.on_rationals(work, a, c)?, self.on_rationals(work, b, d)?].into()
        } else if d.is_zero() {
            [self.on_rationals(work, a, c.clone())?, self.on_rationals(work, b, c)?].into()
        } else if self == Operation::Multiply {
            let real = times(&a, &c)?.add(work, -times(&b, &d)?)?;
            [real, times(&a, &d)?.add(work, times(&b, &c)?)?].into()
        } else {
            let norm = c.power(work, 2)?.add(work, d.power(work, 2)?)?;
            let reciprocal = [c.divide(work, norm.clone())?, -d.divide(work, norm)?];
            Operation::Multiply.on_exact_parts(work, [a, b], reciprocal)?
        })
    }

    pub fn on_numbers(self, work: Work, left: Number, right: Number) -> Computed<Number> {
        if self == Operation::Divide && right.is_exact_zero() {
            return Err(Failure::DivisionByZero);
        }
        match (self, left, right) {
            (Operation::Multiply, Number::Integer(a), Number::Integer(b)) => {
                Ok(work.multiply(&a, &b)?.into())
            }
            (_, left, right) if left.is_exact() && right.is_exact() => {
                let parts =
                    |number: Number| number.into_exact_parts().unwrap_or([Rational::ZERO; 2]);
                self.on_exact_parts(work, parts(left), parts(right))
            }
            (_, left, right) => self.on_mixed(work, left, right),
        }
    }

    fn on_mixed(self, work: Work, left: Number, right: Number) -> Computed<Number> {
        let (mut a, mut b) = (left.to_operand(), right.to_operand());
        // An exact operand beyond the range of floats may still give a result inside it.
        if left.is_beyond_floats() || right.is_beyond_floats() {
            let is_additive = matches!(self, Operation::Add | Operation::Subtract);
            let is_usable = |parts: &[Rational; 2]| is_additive || *parts != [Rational::ZERO; 2];
            let (is_real, is_left_exact) = (left.is_real() && right.is_real(), left.is_exact());
            match [left, right].map(|number| number.into_exact_parts().filter(is_usable)) {
                [Some(left), Some(right)] => {
                    let result = self.on_exact_parts(work, left, right)?.to_complex();
                    return Ok(if is_real { result.real.into() } else { result.into() });
                }
                // Against a zero, an infinity or NaN, it only has to stay finite and not zero.
                _ => {
                    if let Inexact::Real(float) = if is_left_exact { &mut a } else { &mut b } {
                        *float = float.abs().clamp(f64::MIN_POSITIVE, f64::MAX).copysign(*float);
                    }
                }
            }
        }
        Ok(match self.on_inexact(a, b) {
            Inexact::Real(float) => float.into(),
            Inexact::Complex(complex) => complex.into(),
        })
    }
}

impl Number {
    fn to_operand(&self) -> Inexact {
        self.to_f64().map_or_else(|| Inexact::Complex(self.to_complex()), Inexact::Real)
    }

    /// Whether this is exact, and too large or too near zero for floats to hold it well.
    pub fn is_beyond_floats(&self) -> bool {
        self.is_exact() && !self.is_exact_zero() && !self.to_complex().magnitude().is_normal()
    }

    pub fn multiply(self, work: Work, other: Number) -> Computed<Number> {
        Operation::Multiply.on_numbers(work, self, other)
    }

    pub fn divide(self, work: Work, other: Number) -> Computed<Number> {
        Operation::Divide.on_numbers(work, self, other)
    }

    /// The order of two reals; `None` if one is NaN.
    pub fn compare(self, work: Work, other: Number) -> Computed<Option<Ordering>> {
        // Against an infinity or NaN, every finite number compares as zero does.
        let rank = |number: &Number| match number {
            Number::Float(float) if !float.is_finite() => *float,
            _ => 0.0,
        };
        let ranks = (rank(&self), rank(&other));
        match (self.into_rational(), other.into_rational()) {
            (Some(left), Some(right)) => left.compare(work, &right).map(Some),
            _ => Ok(ranks.0.partial_cmp(&ranks.1)),
        }
    }
}

impl Neg for Number {
    type Output = Number;

    fn neg(self) -> Number {
        match self {
            Number::Integer(integer) => Number::Integer(-integer),
            Number::Ratio(ratio) => (-*ratio).into(),
            Number::Float(float) => Number::Float(-float),
            Number::ExactComplex(parts) => parts.map(Neg::neg).into(),
            Number::Complex(complex) => Number::Complex(-complex),
        }
    }
}
