//! Primitives that differ from the core's of the same name, but not on their instructions' fast
//! paths.
//!
//! The compiler picks an instruction by a primitive's name, and an instruction calls the primitive
//! that it stands for whenever its fast path does not apply. So `(car x)` is one instruction, and
//! still gives `nil` for `nil`. The library reaches these as `core:cl-car` and so on.

use super::numbers::divide_and_round;
use crate::cl::characters::Character;
use lisp_runtime::arithmetic;
use lisp_runtime::context::Context;
use lisp_runtime::fault::{Fault, Outcome};
use lisp_runtime::library::{Argument, Mutable, Type};
use lisp_runtime::value::{Kind, Text, Vector, Word};
use lisp_runtime::{argument_types, primitives};

pub(super) struct AnyList(pub Word);
struct Array(Word);
struct Real(Word);
struct Integer(Word);

argument_types! {
    AnyList: Type::Worded("a list", &Type::Or(&[Type::List, Type::False])),
        |word| (word.is_pair() || is_nil(word)).then_some(AnyList(word));
    Array: Type::Worded("an array", &Type::Or(&[Type::Vector, Type::String])), |word| {
        (word.as_vector().is_some() || word.as_string().is_some()).then_some(Array(word))
    };
    Integer: Type::Worded("an integer", &Type::ExactInteger),
        |word| (word.is_fixnum() || word.kind() == Some(Kind::Bignum)).then_some(Integer(word));
    Real: Type::Number, |word| word.is_number().then_some(Real(word));
}

pub(super) fn is_nil(word: Word) -> bool {
    word == Word::NIL || word == Word::FALSE
}

/// Takes the steps that a name like `cadr` spells.
fn follow(name: &str, AnyList(list): AnyList) -> Outcome {
    name.trim_matches(['c', 'r']).bytes().try_rfold(list, |list, step| {
        let pair = AnyList::from_word(list)?.0.as_pair();
        Ok(pair.map_or(Word::NIL, |pair| if step == b'a' { pair.car() } else { pair.cdr() }))
    })
}

/// Checks an array and an index into it.
fn locate(array: Word, index: Word) -> Outcome<usize> {
    let (Array(array), index) = (Array::from_word(array)?, usize::from_word(index)?);
    let length = array.as_vector().map(Vector::len).or(array.as_string().map(Text::len));
    match length.unwrap_or(0) {
        length if index >= length => Err(Fault::out_of_range(index, "an array", length)),
        _ => Ok(index),
    }
}

fn store(cx: &Context, array: Word, index: Word, value: Word) -> Outcome<()> {
    let index = locate(array, index)?;
    if array.as_string().is_some() {
        let character = Character::from_word(value)?.0;
        Mutable::<Text>::from_word(array)?.0.cells()[index].set(character);
    } else {
        Mutable::<Vector>::from_word(array)?.0.set(&cx.heap, index, value);
    }
    Ok(())
}

fn left_over(cx: &Context, dividend: Real, divisor: Real, rounding: &str) -> Outcome {
    let quotient = divide_and_round(cx, dividend.0, divisor.0, rounding)?;
    arithmetic::subtract(cx, dividend.0, arithmetic::multiply(cx, quotient, divisor.0)?)
}

macro_rules! overrides {
    ($($name:literal $function:ident)*) => {
        primitives! {
            $(
                /// A part of a list, or `nil` where the list has ended.
                $name fn $function(_, list: AnyList) -> Outcome {
                    follow($name, list)
                }
            )*

            /// Whether `value` is an integer that fits in a word.
            "%fixnum?" fn is_fixnum(_, value: Word) -> bool {
                value.is_fixnum()
            }

            /// Whether an integer is even. A float is none.
            "even?" fn is_even(cx, integer: Integer) -> Outcome<bool> {
                Ok(arithmetic::remainder(cx, integer.0, Word::small(2))? == Word::ZERO)
            }

            /// Whether an integer is odd.
            "odd?" fn is_odd(cx, integer: Integer) -> Outcome<bool> {
                is_even(cx, integer).map(|is_even| !is_even)
            }

            /// An element of an array or a string.
            "vector-ref" fn element(_, array: Word, index: Word) -> Outcome {
                let index = locate(array, index).map_err(|fault| fault.on_behalf_of("aref"))?;
                let character = || array.as_string()?.get(index).map(Word::character);
                Ok(array.as_vector().and_then(|it| it.get(index)).or_else(character).unwrap_or(Word::NIL))
            }

            /// Changes an element of an array or a string.
            "vector-set!" fn set_element(cx, array: Word, index: Word, value: Word) -> Outcome<()> {
                store(cx, array, index, value).map_err(|fault| fault.on_behalf_of("(SETF AREF)"))
            }

            /// What is left after `floor`, for any reals.
            "modulo" fn modulo(cx, dividend: Real, divisor: Real) -> Outcome {
                left_over(cx, dividend, divisor, "floor")
            }

            /// What is left after `truncate`, for any reals.
            "remainder" fn remainder(cx, dividend: Real, divisor: Real) -> Outcome {
                left_over(cx, dividend, divisor, "truncate")
            }
        }
    };
}

overrides! {
    "car" car "cdr" cdr "caar" caar "cadr" cadr "cdar" cdar
    "cddr" cddr "caaar" caaar "caadr" caadr "cadar" cadar "caddr" caddr
    "cdaar" cdaar "cdadr" cdadr "cddar" cddar "cdddr" cdddr "caaaar" caaaar
    "caaadr" caaadr "caadar" caadar "caaddr" caaddr "cadaar" cadaar "cadadr" cadadr
    "caddar" caddar "cadddr" cadddr "cdaaar" cdaaar "cdaadr" cdaadr "cdadar" cdadar
    "cdaddr" cdaddr "cddaar" cddaar "cddadr" cddadr "cdddar" cdddar "cddddr" cddddr
}
