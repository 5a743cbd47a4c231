//! Numbers into and out of the heap. The tower itself is that of `lisp-syntax`.

pub use lisp_syntax::number::*;

use crate::context::Context;
use crate::heap::{Exhausted, Heap};
use crate::value::{Kind, Word, slot};
use dashu_int::{IBig, Sign};

impl Payer for Context {
    #[inline]
    fn pay(&self, steps: usize, bytes: usize) -> Computed<()> {
        self.heap.reserve(bytes).map_err(|exhausted| Failure::NoRoom(exhausted.bytes))?;
        self.charge(steps).map_err(|error| Failure::Stopped(error.into()))
    }

    fn check_time(&self) -> Computed<()> {
        self.meter.check_time().map_err(|error| Failure::Stopped(error.into()))
    }
}

/// A [`Number`] from and to a word, with no limit but that on memory.
pub trait NumberWord: Sized {
    fn from_word(word: Word) -> Option<Self>;
    fn to_word(&self, heap: &Heap) -> Result<Word, Exhausted>;
}

impl NumberWord for Number {
    fn from_word(word: Word) -> Option<Number> {
        if let Some(float) = word.as_float() {
            return Some(Number::Float(float));
        }
        Some(match word.kind() {
            Some(Kind::Ratio) => Number::Ratio(Box::new(to_rational(word)?)),
            Some(Kind::Complex) => match as_inexact_complex(word) {
                Some(complex) => Number::Complex(complex),
                None => {
                    let (real, imaginary) = parts(word, Kind::Complex)?;
                    Number::ExactComplex(Box::new([to_rational(real)?, to_rational(imaginary)?]))
                }
            },
            _ => Number::Integer(to_integer(word)?),
        })
    }

    fn to_word(&self, heap: &Heap) -> Result<Word, Exhausted> {
        match self {
            Number::Integer(integer) => from_integer(heap, integer),
            Number::Ratio(ratio) => from_rational(heap, ratio),
            Number::Float(float) => Ok(from_float(heap, *float)),
            Number::ExactComplex(parts) => {
                let parts = [from_rational(heap, &parts[0])?, from_rational(heap, &parts[1])?];
                Ok(heap.object(Kind::Complex, &parts).word())
            }
            Number::Complex(complex) => Ok(from_complex(heap, *complex)),
        }
    }
}

/// The two parts of a ratio or of a complex number.
#[inline]
pub(crate) fn parts(word: Word, kind: Kind) -> Option<(Word, Word)> {
    word.as_kind(kind).map(|object| (object.get(slot::FIRST_PART), object.get(slot::SECOND_PART)))
}

/// The bits in all the bignums of a number.
pub(crate) fn size_in_bits(word: Word) -> usize {
    match word.as_object() {
        Some(object) if object.kind() == Kind::Bignum => object.len() * 64,
        Some(object) if object.kind().is_number() => object.iter().map(size_in_bits).sum(),
        _ => 0,
    }
}

#[inline]
pub(crate) fn is_exact_integer(word: Word) -> bool {
    word.is_fixnum() || word.as_kind(Kind::Bignum).is_some()
}

/// Whether this is an exact or an inexact integer.
#[inline]
pub(crate) fn is_integer(word: Word) -> bool {
    is_exact_integer(word) || word.as_float().is_some_and(|float| float.fract() == 0.0)
}

#[inline]
pub(crate) fn is_real(word: Word) -> bool {
    word.is_number() && word.as_kind(Kind::Complex).is_none()
}

/// A float, or a fixnum as the nearest float.
#[inline]
pub(crate) fn as_quick_float(word: Word) -> Option<f64> {
    word.as_fixnum().map(|fixnum| fixnum as f64).or_else(|| word.as_float())
}

#[inline]
pub(crate) fn as_inexact_complex(word: Word) -> Option<Complex> {
    let (real, imaginary) = parts(word, Kind::Complex)?;
    Some(Complex::new(real.as_float()?, imaginary.as_float()?))
}

/// An exact integer whose magnitude has at most 127 bits, so that it can be negated.
#[inline]
pub(crate) fn as_i128(word: Word) -> Option<i128> {
    if let Some(fixnum) = word.as_fixnum() {
        return Some(fixnum.into());
    }
    let bignum = word.as_kind(Kind::Bignum)?;
    let magnitude = match *bignum.raw_words() {
        [low] => i128::from(low),
        [low, high] => i128::from(i64::try_from(high).ok()?) << 64 | i128::from(low),
        _ => return None,
    };
    Some(if bignum.header().flag() { -magnitude } else { magnitude })
}

#[inline]
pub(crate) fn from_i128(heap: &Heap, integer: i128) -> Result<Word, Exhausted> {
    if let Some(fixnum) = i64::try_from(integer).ok().and_then(Word::fixnum) {
        return Ok(fixnum);
    }
    let limbs = [integer.unsigned_abs() as u64, (integer.unsigned_abs() >> 64) as u64];
    heap.bignum(integer < 0, if limbs[1] == 0 { &limbs[..1] } else { &limbs })
}

/// The integer with this sign and magnitude, which may have leading zeros.
pub(crate) fn from_limbs(heap: &Heap, is_negative: bool, limbs: &[u64]) -> Result<Word, Exhausted> {
    match limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)] {
        [] => Ok(Word::ZERO),
        [limb] => from_i128(heap, if is_negative { -i128::from(limb) } else { limb.into() }),
        ref limbs => heap.bignum(is_negative, limbs),
    }
}

pub(crate) fn to_integer(word: Word) -> Option<IBig> {
    if let Some(fixnum) = word.as_fixnum() {
        return Some(fixnum.into());
    }
    let bignum = word.as_kind(Kind::Bignum)?;
    let limbs = bignum.raw_words();
    // On a 32-bit target, a limb is two of dashu's words.
    #[cfg(target_pointer_width = "32")]
    let limbs: &Vec<u32> =
        &limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
    Some(IBig::from_sign_words(Sign::from(bignum.header().flag()), limbs))
}

pub(crate) fn from_integer(heap: &Heap, integer: &IBig) -> Result<Word, Exhausted> {
    let (sign, limbs) = integer.as_sign_words();
    #[cfg(target_pointer_width = "32")]
    let limbs: &Vec<u64> = &limbs
        .chunks(2)
        .map(|halves| halves.iter().rfold(0, |limb, &half| limb << 32 | u64::from(half)))
        .collect();
    from_limbs(heap, sign == Sign::Negative, limbs)
}

fn to_rational(word: Word) -> Option<Rational> {
    let (numerator, denominator) = parts(word, Kind::Ratio).unwrap_or((word, Word::small(1)));
    Some(Rational { numerator: to_integer(numerator)?, denominator: to_integer(denominator)? })
}

fn from_rational(heap: &Heap, rational: &Rational) -> Result<Word, Exhausted> {
    let numerator = from_integer(heap, &rational.numerator)?;
    if rational.is_integer() {
        return Ok(numerator);
    }
    Ok(heap.object(Kind::Ratio, &[numerator, from_integer(heap, &rational.denominator)?]).word())
}

/// Makes every NaN the one that this processor's arithmetic gives and passes on, so that all are
/// `eqv?` and the four operations need no check.
#[inline(always)]
pub fn with_one_nan(float: f64) -> f64 {
    const SIGN: u64 = cfg!(any(target_arch = "x86", target_arch = "x86_64")) as u64;
    if float.is_nan() { f64::from_bits(SIGN << 63 | 0x7ff8 << 48) } else { float }
}

#[inline]
pub(crate) fn from_float(heap: &Heap, float: f64) -> Word {
    heap.float(with_one_nan(float))
}

#[inline]
pub(crate) fn from_complex(heap: &Heap, z: Complex) -> Word {
    heap.object(Kind::Complex, &[from_float(heap, z.real), from_float(heap, z.imaginary)]).word()
}
