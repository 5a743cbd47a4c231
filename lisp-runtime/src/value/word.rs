//! The 64-bit encoding of a value.
//!
//! | low bits | meaning |
//! | --- | --- |
//! | `00` | a fixnum: a 62-bit integer |
//! | `10` | a float whose bits are rotated so that two exponent bits form the tag |
//! | `001` | a pair |
//! | `011` | an object with a header |
//! | `101` | a procedure, which has a header too |
//! | `111` | a character or a constant |
//!
//! The rotation fits zero, infinities, NaN and magnitudes from about 1e-38 to 1e38 with no loss.
//! Other floats are objects. An aligned machine address looks like a fixnum, so the collector
//! passes over the return addresses and code pointers that are stored among values.

use super::{Kind, Object};
use std::fmt;

pub mod tag {
    pub const NUMBER_MASK: u64 = 0b11;
    pub const FLOAT: u64 = 0b10;
    pub const MASK: u64 = 0b111;
    pub const PAIR: u64 = 0b001;
    pub const OBJECT: u64 = 0b011;
    pub const PROCEDURE: u64 = 0b101;
    pub const IMMEDIATE: u64 = 0b111;
    /// The low byte of a character.
    pub const CHAR: u64 = 0x0f;
    /// Added to a float's bits, it turns the exponents that we keep immediate into the tag.
    pub const FLOAT_BIAS: u64 = (1 << 59) + (FLOAT << 60);
    pub const FLOAT_ROTATION: u32 = 4;
}

/// A Lisp value. `==` is `eq?`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Word(u64);

const fn constant(index: u64) -> Word {
    Word(index << 8 | tag::IMMEDIATE)
}

impl Word {
    pub const FALSE: Word = constant(0);
    pub const TRUE: Word = constant(1);
    pub const NIL: Word = constant(2);
    pub const UNSPECIFIED: Word = constant(3);
    pub const EOF: Word = constant(4);
    /// Fills a variable that has no value yet. Programs never see it.
    pub const UNBOUND: Word = constant(5);
    /// Marks a nursery object that has moved; the next word is its new address.
    pub const FORWARDED: Word = Word(u64::MAX);
    pub const ZERO: Word = Word(0);

    pub const FIXNUM_MIN: i64 = i64::MIN >> 2;
    pub const FIXNUM_MAX: i64 = i64::MAX >> 2;

    #[inline(always)]
    pub const fn bits(self) -> u64 {
        self.0
    }

    /// # Safety
    /// If `bits` has a pointer tag, it must address a live object of that tag.
    #[inline(always)]
    pub const unsafe fn from_bits(bits: u64) -> Word {
        Word(bits)
    }

    /// Hides an address that is aligned to four bytes among values.
    #[inline(always)]
    pub fn from_address<T>(address: *const T) -> Word {
        assert!(address as u64 & tag::NUMBER_MASK == 0);
        Word(address as u64)
    }

    #[inline(always)]
    pub fn to_address<T>(self) -> *mut T {
        self.0 as *mut T
    }

    #[inline(always)]
    pub const fn fixnum(value: i64) -> Option<Word> {
        if value >= Self::FIXNUM_MIN && value <= Self::FIXNUM_MAX {
            Some(Word((value << 2) as u64))
        } else {
            None
        }
    }

    #[inline(always)]
    pub const fn small(value: i32) -> Word {
        Word(((value as i64) << 2) as u64)
    }

    /// A length or an index. Nothing in memory is long enough to leave the fixnum range.
    #[inline(always)]
    pub const fn count(value: usize) -> Word {
        Word((value as u64) << 2)
    }

    #[inline(always)]
    pub const fn is_fixnum(self) -> bool {
        self.0 & tag::NUMBER_MASK == 0
    }

    #[inline(always)]
    pub const fn as_fixnum(self) -> Option<i64> {
        if self.is_fixnum() { Some(self.0 as i64 >> 2) } else { None }
    }

    /// A non-negative fixnum.
    #[inline(always)]
    pub fn as_count(self) -> Option<usize> {
        usize::try_from(self.as_fixnum()?).ok()
    }

    /// `None` for the floats that need an object; `Heap::float` takes any.
    #[inline(always)]
    pub const fn immediate_float(value: f64) -> Option<Word> {
        let bits = value.to_bits().wrapping_add(tag::FLOAT_BIAS).rotate_left(tag::FLOAT_ROTATION);
        if bits & tag::NUMBER_MASK == tag::FLOAT { Some(Word(bits)) } else { None }
    }

    #[inline(always)]
    pub const fn as_immediate_float(self) -> Option<f64> {
        if self.0 & tag::NUMBER_MASK == tag::FLOAT {
            let bits = self.0.rotate_right(tag::FLOAT_ROTATION).wrapping_sub(tag::FLOAT_BIAS);
            Some(f64::from_bits(bits))
        } else {
            None
        }
    }

    #[inline]
    pub fn as_float(self) -> Option<f64> {
        self.as_immediate_float()
            .or_else(|| Some(f64::from_bits(self.as_kind(Kind::Float)?.raw_words()[0])))
    }

    #[inline(always)]
    pub const fn boolean(value: bool) -> Word {
        constant(value as u64)
    }

    #[inline(always)]
    pub fn as_boolean(self) -> Option<bool> {
        (self == Word::TRUE || self == Word::FALSE).then_some(self == Word::TRUE)
    }

    /// Everything but `#f` is true.
    #[inline(always)]
    pub const fn is_true(self) -> bool {
        self.0 != Word::FALSE.0
    }

    #[inline(always)]
    pub const fn character(value: char) -> Word {
        Word((value as u64) << 8 | tag::CHAR)
    }

    #[inline(always)]
    pub fn as_char(self) -> Option<char> {
        // SAFETY: only `Word::character` makes this low byte, from a `char`.
        (self.0 & 0xff == tag::CHAR)
            .then(|| unsafe { char::from_u32_unchecked((self.0 >> 8) as u32) })
    }

    #[inline(always)]
    pub const fn is_pointer(self) -> bool {
        self.0 & 1 == 1 && self.0 & tag::MASK != tag::IMMEDIATE
    }

    #[inline(always)]
    pub const fn is_pair(self) -> bool {
        self.0.wrapping_sub(tag::PAIR) & tag::MASK == 0
    }

    #[inline(always)]
    pub const fn is_procedure(self) -> bool {
        self.0.wrapping_sub(tag::PROCEDURE) & tag::MASK == 0
    }

    /// Whether this has a header and is no procedure.
    #[inline(always)]
    pub const fn is_data_object(self) -> bool {
        self.0.wrapping_sub(tag::OBJECT) & tag::MASK == 0
    }

    /// The kind of anything with a header.
    #[inline(always)]
    pub fn kind(self) -> Option<Kind> {
        self.as_object().map(Object::kind)
    }

    #[inline]
    pub fn is_number(self) -> bool {
        self.0 & 1 == 0 || self.kind().is_some_and(Kind::is_number)
    }

    /// The name of a built-in that is written in Rust.
    pub fn primitive_name(self) -> Option<&'static str> {
        let address = self.as_kind(Kind::Primitive)?.get(super::slot::PRIMITIVE_NAME).to_address();
        // SAFETY: only `Primitive::to_procedure` makes this kind, with the address of a static's name.
        Some(unsafe { *address })
    }

    /// The address of the first word of what a pointer points to.
    #[inline(always)]
    pub fn start(self) -> *mut Word {
        (self.0 & !tag::MASK) as *mut Word
    }

    /// `eqv?`. Numbers are kept in one normal form, so equal ones have equal contents.
    #[inline]
    pub fn is_eqv(self, other: Word) -> bool {
        self == other || self.is_data_object() && self.is_same_boxed_number(other)
    }

    fn is_same_boxed_number(self, other: Word) -> bool {
        let (Some(left), Some(right)) = (self.as_object(), other.as_object()) else {
            return false;
        };
        match left.kind() {
            _ if left.header() != right.header() => false,
            Kind::Float | Kind::Bignum => left.raw_words() == right.raw_words(),
            Kind::Ratio | Kind::Complex => left.iter().zip(right.iter()).all(|(a, b)| a.is_eqv(b)),
            _ => false,
        }
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Word({:#x})", self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn everyday_floats_are_immediate_and_exact() {
        for value in [0.0, -0.0, 1.0, -2.5, 1e-30, 1e30, f64::INFINITY, f64::NAN] {
            let back = Word::immediate_float(value).and_then(Word::as_immediate_float);
            assert_eq!(back.map(f64::to_bits), Some(value.to_bits()));
        }
        assert_eq!(Word::immediate_float(1e100), None);
    }

    #[test]
    fn fixnums_end_at_62_bits() {
        for limit in [Word::FIXNUM_MIN, Word::FIXNUM_MAX] {
            assert_eq!(Word::fixnum(limit).and_then(Word::as_fixnum), Some(limit));
            assert_eq!(Word::fixnum(limit + limit.signum()), None);
        }
    }
}
