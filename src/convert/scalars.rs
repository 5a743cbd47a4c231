//! Numbers, booleans, characters, strings and the unit type.

use super::{Extent, FromLisp, Immediate, IntoLisp, note_copy};
use crate::{Lisp, Value};
use lisp_runtime::error::Result;
use lisp_runtime::number::{Number, NumberWord};
use lisp_runtime::value::{Kind, Word};

impl Lisp {
    pub(crate) fn number_value(&self, number: &Number) -> Result<Value> {
        self.allocate(|heap| number.to_word(heap))
    }
}

macro_rules! integers {
    ($($type:ident)*, $widest:ty, $widen:ident) => {$(
        impl IntoLisp for $type {
            #[inline]
            fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
                match self.to_immediate() {
                    Some(Immediate(word)) => Ok(lisp.root(word)),
                    None => lisp.number_value(&Number::from(*self as $widest)),
                }
            }

            #[inline]
            fn to_immediate(&self) -> Option<Immediate> {
                i64::try_from(*self).ok().and_then(Word::fixnum).map(Immediate)
            }
        }

        impl FromLisp for $type {
            const IS_FLAT: bool = true;

            #[inline]
            fn from_lisp(value: &Value) -> Result<$type> {
                #[cold]
                fn beyond_fixnums(value: &Value) -> Result<$type> {
                    Number::from_word(value.word())
                        .and_then(|number| number.$widen()?.try_into().ok())
                        .ok_or_else(|| {
                            value.mismatch(concat!("an exact integer in the range of ", stringify!($type)))
                        })
                }
                let fixnum = value.word().as_fixnum().and_then(|fixnum| fixnum.try_into().ok());
                fixnum.map_or_else(|| beyond_fixnums(value), Ok)
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize, i128, to_i128);
integers!(u8 u16 u32 u64 u128 usize, u128, to_u128);

macro_rules! floats {
    ($($type:ty)*) => {$(
        impl IntoLisp for $type {
            #[inline]
            fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
                Ok(match self.to_immediate() {
                    Some(Immediate(word)) => lisp.root(word),
                    None => lisp.adopt(lisp.heap().float(f64::from(*self))),
                })
            }

            #[inline]
            fn to_immediate(&self) -> Option<Immediate> {
                Word::immediate_float(lisp_runtime::number::with_one_nan(f64::from(*self))).map(Immediate)
            }
        }
    )*};
}

floats!(f32 f64);

/// The nearest float, unless the value is no real number or is finite and beyond all floats.
#[inline]
fn real(value: &Value) -> Result<Option<f64>> {
    let word = value.word();
    match word.as_float().or_else(|| word.as_fixnum().map(|fixnum| fixnum as f64)) {
        None => exact_real(value),
        float => Ok(float),
    }
}

#[cold]
fn exact_real(value: &Value) -> Result<Option<f64>> {
    let bytes =
        |word: Word| word.as_object().map_or(0, |it| it.header().words() * size_of::<Word>());
    let bytes = match value.word().as_kind(Kind::Ratio) {
        Some(ratio) => ratio.iter().map(bytes).sum(),
        None => value.word().as_kind(Kind::Bignum).map_or(0, |integer| bytes(integer.word())),
    };
    note_copy(value, Extent::text(bytes / size_of::<Word>(), bytes))?;
    let float = Number::from_word(value.word()).and_then(|number| number.to_f64());
    Ok(float.filter(|float| float.is_finite()))
}

impl FromLisp for f64 {
    const IS_FLAT: bool = true;

    #[inline]
    fn from_lisp(value: &Value) -> Result<f64> {
        real(value)?.ok_or_else(|| value.mismatch("a real number in the range of f64"))
    }
}

impl FromLisp for f32 {
    const IS_FLAT: bool = true;

    #[inline]
    fn from_lisp(value: &Value) -> Result<f32> {
        real(value)?
            .filter(|&float| (float as f32).is_finite() == float.is_finite())
            .map(|float| float as f32)
            .ok_or_else(|| value.mismatch("a real number in the range of f32"))
    }
}

macro_rules! immediates {
    ($($type:ty: $encode:expr;)*) => {$(
        impl IntoLisp for $type {
            #[inline]
            fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
                Ok(lisp.root($encode(*self)))
            }

            #[inline]
            fn to_immediate(&self) -> Option<Immediate> {
                Some(Immediate($encode(*self)))
            }
        }
    )*};
}

immediates! {
    bool: Word::boolean;
    char: Word::character;
    (): |()| Word::UNSPECIFIED;
}

impl FromLisp for bool {
    const IS_FLAT: bool = true;

    #[inline]
    fn from_lisp(value: &Value) -> Result<bool> {
        let truth = value.word().as_boolean();
        let truth = truth.or_else(|| value.ask_dialects(|it, word| it.truth(word)));
        truth.ok_or_else(|| value.mismatch("a boolean"))
    }
}

impl FromLisp for char {
    const IS_FLAT: bool = true;

    #[inline]
    fn from_lisp(value: &Value) -> Result<char> {
        value.word().as_char().ok_or_else(|| value.mismatch("a character"))
    }
}

impl FromLisp for () {
    const IS_FLAT: bool = true;

    #[inline]
    fn from_lisp(_: &Value) -> Result<()> {
        Ok(())
    }
}

impl IntoLisp for str {
    fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
        lisp.charge(self.len())?;
        lisp.allocate(|heap| Ok(heap.string(self)?.word()))
    }
}

impl IntoLisp for String {
    fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
        self.as_str().to_lisp(lisp)
    }
}

impl FromLisp for String {
    const IS_FLAT: bool = true;

    fn from_lisp(value: &Value) -> Result<String> {
        if value.word().as_string().is_none()
            && let Some(text) = value.ask_dialects(|it, word| it.text(word))
        {
            return note_copy(value, Extent::text(text.len(), text.len())).map(|()| text);
        }
        let text = value.word().as_string().ok_or_else(|| value.mismatch("a string"))?;
        note_copy(value, Extent::text(text.len(), size_of_val(text.cells())))?;
        Ok(text.iter().collect())
    }
}
