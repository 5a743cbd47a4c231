//! Seeded numbers for property tests, here and in the runtime.

use super::{Complex, Number, Rational, Work};
use dashu_int::ops::Abs;
use dashu_int::{IBig, UBig};

pub struct Random(pub u64);

impl Random {
    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 ^ self.0 >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.next() as usize % bound
    }

    /// Often next to a power of two, where carries and changes of form happen.
    pub fn integer(&mut self, most_bits: usize) -> IBig {
        let bits = self.below(most_bits);
        let magnitude = if self.below(3) == 0 {
            let bits =
                if self.below(2) == 0 { bits } else { [61, 63, 64, 127, 128][self.below(5)] };
            (IBig::ONE << bits) + self.below(3) - 1
        } else {
            let bytes: Vec<u8> = (0..=bits / 8).map(|_| self.next() as u8).collect();
            IBig::from(UBig::from_le_bytes(&bytes) >> self.below(8))
        };
        if self.below(2) == 0 { magnitude } else { -magnitude }
    }

    pub fn rational(&mut self) -> Rational {
        let most_bits = [4, 34, 200][self.below(3)];
        Rational::new(Work::UNMETERED, self.integer(most_bits), self.integer(most_bits).abs() + 1)
            .unwrap()
    }

    pub fn float(&mut self) -> f64 {
        match self.below(8) {
            0 => [0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY, f64::NAN, f64::MAX][self.below(6)],
            1 => f64::from_bits(self.next() >> (12 + self.below(52))),
            2..5 => f64::from_bits(self.next()),
            _ => self.next() as i32 as f64 / 10f64.powi(self.below(24) as i32 - 12),
        }
    }

    pub fn number(&mut self) -> Number {
        match self.below(5) {
            0 => self.integer(400).into(),
            1 => self.rational().into(),
            2 => self.float().into(),
            3 => [self.rational(), self.rational()].into(),
            _ => Complex::new(self.float(), self.float()).into(),
        }
    }
}
