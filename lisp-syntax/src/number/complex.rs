//! Inexact complex numbers and their elementary functions.
//!
//! The textbook formulas overflow or cancel long before their results do, so these are arranged
//! to avoid that. The sign of a zero part chooses the side of a branch cut.

use std::f64::consts::{FRAC_PI_2, LN_2};
use std::ops::{Add, Div, Mul, Neg, Sub};

#[derive(Clone, Copy, PartialEq, Debug)]
pub struct Complex {
    pub real: f64,
    pub imaginary: f64,
}

impl From<f64> for Complex {
    fn from(real: f64) -> Complex {
        Complex::new(real, 0.0)
    }
}

/// A product in which zero wins over an infinity that only stands for an overflow.
fn scale(magnitude: f64, factor: f64) -> f64 {
    if factor == 0.0 && !magnitude.is_nan() {
        factor * magnitude.signum()
    } else {
        magnitude * factor
    }
}

impl Complex {
    #[inline]
    pub const fn new(real: f64, imaginary: f64) -> Complex {
        Complex { real, imaginary }
    }

    pub fn polar(magnitude: f64, angle: f64) -> Complex {
        Complex::new(scale(magnitude, angle.cos()), scale(magnitude, angle.sin()))
    }

    #[inline]
    pub fn map(self, change: impl Fn(f64) -> f64) -> Complex {
        Complex::new(change(self.real), change(self.imaginary))
    }

    pub fn magnitude(self) -> f64 {
        self.real.hypot(self.imaginary)
    }

    pub fn angle(self) -> f64 {
        self.imaginary.atan2(self.real)
    }

    fn largest_part(self) -> f64 {
        self.real.abs().max(self.imaginary.abs())
    }

    pub fn exp(self) -> Complex {
        Complex::polar(self.real.exp(), self.imaginary)
    }

    pub fn log(self) -> Complex {
        let (large, small) = (self.largest_part(), self.real.abs().min(self.imaginary.abs()));
        let real = match self.magnitude() {
            0.75..1.25 => ((large - 1.0) * (large + 1.0) + small * small).ln_1p() / 2.0,
            f64::INFINITY => self.map(|part| part / 2.0).magnitude().ln() + LN_2,
            magnitude => magnitude.ln(),
        };
        Complex::new(real, self.angle())
    }

    pub fn sqrt(self) -> Complex {
        let Complex { real, imaginary } = self;
        if imaginary.is_infinite() {
            return Complex::new(f64::INFINITY, imaginary);
        }
        if real == 0.0 && imaginary == 0.0 {
            return Complex::new(0.0, imaginary);
        }
        let factor = match self.largest_part() {
            1e300.. => 0.25,
            ..1e-300 => (1u64 << 60) as f64,
            _ => 1.0,
        };
        let scaled = self.map(|part| part * factor * factor);
        let large = ((scaled.real.abs() + scaled.magnitude()) / 2.0).sqrt() / factor;
        let small = imaginary.abs() / (2.0 * large);
        let (real, magnitude) = if real < 0.0 { (small, large) } else { (large, small) };
        Complex::new(real, magnitude.copysign(imaginary))
    }

    pub fn sin(self) -> Complex {
        let (sin, cos) = self.real.sin_cos();
        Complex::new(scale(self.imaginary.cosh(), sin), self.imaginary.sinh() * cos)
    }

    pub fn cos(self) -> Complex {
        let (sin, cos) = self.real.sin_cos();
        Complex::new(self.imaginary.cosh() * cos, -scale(self.imaginary.sinh(), sin))
    }

    pub fn tan(self) -> Complex {
        let ((sin, cos), y) = (self.real.sin_cos(), self.imaginary);
        if y.abs() > 20.0 {
            return Complex::new(4.0 * sin * cos * (-2.0 * y.abs()).exp(), y.signum());
        }
        let divisor = cos * cos + y.sinh() * y.sinh();
        Complex::new(sin * cos / divisor, y.sinh() * y.cosh() / divisor)
    }

    /// The square roots of `1 - self` and `1 + self`.
    fn arc_roots(self) -> (Complex, Complex) {
        let below = Complex::new(1.0 - self.real, -self.imaginary);
        (below.sqrt(), Complex::new(1.0 + self.real, self.imaginary).sqrt())
    }

    /// Whether one is lost when it is added to this number.
    fn dwarfs_one(self) -> bool {
        self.largest_part() > 1e100
    }

    pub fn asin(self) -> Complex {
        if self.dwarfs_one() {
            let imaginary = (self.log().real + LN_2).copysign(self.imaginary);
            return Complex::new(self.real.atan2(self.imaginary.abs()), imaginary);
        }
        let (a, b) = self.arc_roots();
        Complex::new(
            self.real.atan2(a.real * b.real - a.imaginary * b.imaginary),
            (a.real * b.imaginary - a.imaginary * b.real).asinh(),
        )
    }

    pub fn acos(self) -> Complex {
        if self.dwarfs_one() {
            return Complex::new(self.angle().abs(), -self.asin().imaginary);
        }
        let (a, b) = self.arc_roots();
        Complex::new(
            2.0 * a.real.atan2(b.real),
            (b.real * a.imaginary - b.imaginary * a.real).asinh(),
        )
    }

    pub fn atan(self) -> Complex {
        let (x, y) = (self.real, self.imaginary.abs());
        let (real, imaginary) = if self.dwarfs_one() {
            let magnitude = self.magnitude();
            (FRAC_PI_2.copysign(x), y.min(f64::MAX) / magnitude / magnitude)
        } else {
            let distance = x.hypot(1.0 - y);
            let imaginary = match distance {
                ..1e-100 => (LN_2 - distance.ln()) / 2.0,
                _ => (4.0 * y / distance / distance).ln_1p() / 4.0,
            };
            ((2.0 * x).atan2((1.0 - y) * (1.0 + y) - x * x) / 2.0, imaginary)
        };
        Complex::new(real, imaginary.copysign(self.imaginary))
    }
}

impl Neg for Complex {
    type Output = Complex;

    fn neg(self) -> Complex {
        self.map(f64::neg)
    }
}

impl Add for Complex {
    type Output = Complex;

    #[inline]
    fn add(self, other: Complex) -> Complex {
        Complex::new(self.real + other.real, self.imaginary + other.imaginary)
    }
}

impl Sub for Complex {
    type Output = Complex;

    #[inline]
    fn sub(self, other: Complex) -> Complex {
        Complex::new(self.real - other.real, self.imaginary - other.imaginary)
    }
}

impl Mul for Complex {
    type Output = Complex;

    #[inline]
    fn mul(self, other: Complex) -> Complex {
        Complex::new(
            self.real * other.real - self.imaginary * other.imaginary,
            self.real * other.imaginary + self.imaginary * other.real,
        )
    }
}

impl Div for Complex {
    type Output = Complex;

    /// Smith's method, which never squares the divisor.
    fn div(self, other: Complex) -> Complex {
        let factor = if self.largest_part().max(other.largest_part()) > 1e307 { 0.25 } else { 1.0 };
        let Complex { real: a, imaginary: b } = self.map(|part| part * factor);
        let Complex { real: c, imaginary: d } = other.map(|part| part * factor);
        if d == 0.0 {
            Complex::new(a / c, b / c)
        } else if c.abs() >= d.abs() {
            let ratio = d / c;
            Complex::new(a + b * ratio, b - a * ratio).map(|part| part / (c + d * ratio))
        } else {
            let ratio = c / d;
            Complex::new(a * ratio + b, b * ratio - a).map(|part| part / (c * ratio + d))
        }
    }
}
