//! How a Rust function becomes a Lisp procedure: its signature gives the arity and type checks.

use super::pay_for_refusal;
use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::heap::Heap;
use crate::value::{
    Buffer, Bytes, Element, Kind, Pair, Record, RecordType, Symbol, Text, Vector, Word, slot,
};

pub struct Primitive {
    pub name: &'static str,
    pub doc: &'static str,
    pub parameters: &'static [Parameter],
    pub min_arguments: usize,
    /// `usize::MAX` if there is a rest parameter.
    pub max_arguments: usize,
    /// The VM has checked the number of arguments.
    pub function: fn(&Context, &[Word]) -> Outcome,
}

impl Primitive {
    pub fn to_procedure(&'static self, heap: &Heap) -> Word {
        heap.procedure(Kind::Primitive, &[Word::from_address(self), Word::from_address(&self.name)])
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn of(procedure: Word) -> Option<&'static Primitive> {
        // SAFETY: only `to_procedure` makes this kind, and it stores a static's address.
        procedure
            .as_kind(Kind::Primitive)
            .map(|object| unsafe { &*object.get(slot::PRIMITIVE).to_address() })
    }
}

pub struct Parameter {
    pub name: &'static str,
    pub presence: Presence,
    /// Fails as the primitive would for a value of the wrong type. The checker asks it.
    pub check: fn(Word) -> Outcome<()>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Required,
    Optional,
    Rest,
}

/// The fewest and the most arguments that `parameters` take.
pub const fn arity(parameters: &[Parameter]) -> (usize, usize) {
    let (mut index, mut required) = (0, 0);
    while index < parameters.len() {
        match parameters[index].presence {
            Presence::Required => required += 1,
            Presence::Optional => {}
            Presence::Rest => return (required, usize::MAX),
        }
        index += 1;
    }
    (required, parameters.len())
}

/// A type that one argument converts to.
pub trait Argument: Sized {
    /// Whether the check takes time by the length of the value.
    const IS_WALKED: bool = false;

    fn from_word(word: Word) -> Outcome<Self>;
}

/// A type that a parameter of a primitive may have: `T`, `Option<T>` or `Rest<T>`.
pub trait Take<'a>: Sized {
    const PRESENCE: Presence;
    type Each: Argument;
    fn take(arguments: &mut &'a [Word]) -> Outcome<Self>;
}

impl<'a, T: Argument> Take<'a> for T {
    const PRESENCE: Presence = Presence::Required;
    type Each = T;

    #[inline(always)]
    fn take(arguments: &mut &'a [Word]) -> Outcome<T> {
        T::from_word(arguments.split_off_first().copied().unwrap_or(Word::UNSPECIFIED))
    }
}

impl<'a, T: Argument> Take<'a> for Option<T> {
    const PRESENCE: Presence = Presence::Optional;
    type Each = T;

    #[inline(always)]
    fn take(arguments: &mut &'a [Word]) -> Outcome<Option<T>> {
        arguments.split_off_first().map(|&word| T::from_word(word)).transpose()
    }
}

/// The remaining arguments, each checked when it is taken.
#[derive(Clone, Copy)]
pub struct Rest<'a, T = Word> {
    pub words: &'a [Word],
    each: std::marker::PhantomData<T>,
}

impl<T: Argument> Rest<'_, T> {
    #[inline]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Outcome<T>> + ExactSizeIterator + Clone {
        self.words.iter().map(|&word| T::from_word(word))
    }
}

impl<'a, T: Argument> Take<'a> for Rest<'a, T> {
    const PRESENCE: Presence = Presence::Rest;
    type Each = T;

    #[inline(always)]
    fn take(arguments: &mut &'a [Word]) -> Outcome<Self> {
        Ok(Rest { words: std::mem::take(arguments), each: std::marker::PhantomData })
    }
}

pub fn check<T: Argument>(word: Word) -> Outcome<()> {
    T::from_word(word).map(drop)
}

/// Implements `Argument` from a function that gives `None` for the wrong type.
#[macro_export]
macro_rules! argument_types {
    ($($type:ty: $expected:literal, $convert:expr;)*) => {$(
        impl $crate::library::Argument for $type {
            #[inline(always)]
            fn from_word(word: $crate::value::Word) -> $crate::fault::Outcome<Self> {
                let convert: fn($crate::value::Word) -> Option<Self> = $convert;
                convert(word).ok_or_else(|| $crate::fault::Fault::wrong_type($expected, word))
            }
        }
    )*};
}

argument_types! {
Word: "a value", Some;
bool: "a boolean", Word::as_boolean;
char: "a character", Word::as_char;
usize: "a non-negative exact integer", Word::as_count;
u8: "a byte", |word| u8::try_from(word.as_fixnum()?).ok();
Pair: "a pair", Word::as_pair;
Symbol: "a symbol", Word::as_symbol;
Text: "a string", Word::as_string;
Bytes: "a bytevector", Word::as_bytevector;
Vector: "a vector", Word::as_vector;
Record: "a record", Word::as_record;
RecordType: "a record type", Word::as_record_type;
Callable: "a procedure", |word| word.is_procedure().then_some(Callable(word));
}

#[derive(Clone, Copy)]
pub struct Callable(pub Word);

/// A proper list and its length.
#[derive(Clone, Copy)]
pub struct List {
    pub word: Word,
    pub len: usize,
}

impl Argument for List {
    const IS_WALKED: bool = true;

    #[inline(always)]
    fn from_word(word: Word) -> Outcome<List> {
        let len = word.list_length().ok_or_else(|| Fault::wrong_type("a proper list", word))?;
        Ok(List { word, len })
    }
}

impl List {
    /// `from_word`, for a list that is no parameter of its own.
    #[inline(always)]
    pub fn checked(cx: &Context, word: Word) -> Outcome<List> {
        List::from_word(word).inspect_err(|_| pay_for_refusal(cx, &[word]))
    }

    pub fn iter(self) -> impl ExactSizeIterator<Item = Word> {
        let mut pairs = self.word.pairs();
        (0..self.len).map(move |_| pairs.next().map_or(Word::NIL, Pair::car))
    }
}

/// A string, vector or bytevector that is not a constant.
pub struct Mutable<T>(pub T);

impl<T: Argument> Argument for Mutable<T> {
    #[inline(always)]
    fn from_word(word: Word) -> Outcome<Self> {
        let value = T::from_word(word)?;
        if word.as_object().is_some_and(|object| object.header().flag()) {
            return Err(Fault::invalid("cannot change a constant", word));
        }
        Ok(Mutable(value))
    }
}

/// A type that a primitive may return.
pub trait IntoWord {
    fn into_word(self, cx: &Context) -> Outcome;
}

impl<T: IntoWord> IntoWord for Outcome<T> {
    #[inline(always)]
    fn into_word(self, cx: &Context) -> Outcome {
        self?.into_word(cx)
    }
}

/// `None` is `#f`.
impl<T: IntoWord> IntoWord for Option<T> {
    #[inline(always)]
    fn into_word(self, cx: &Context) -> Outcome {
        self.map_or(Ok(Word::FALSE), |value| value.into_word(cx))
    }
}

impl<T: Element> IntoWord for Buffer<T> {
    #[inline(always)]
    fn into_word(self, _: &Context) -> Outcome {
        Ok(self.word())
    }
}

macro_rules! result_types {
    ($($type:ty: |$value:pat_param, $cx:pat_param| $word:expr;)*) => {$(
        impl $crate::library::IntoWord for $type {
            #[inline(always)]
            fn into_word(self, $cx: &$crate::context::Context) -> $crate::fault::Outcome {
                let $value = self;
                Ok($word)
            }
        }
    )*};
}

result_types! {
    Word: |word, _| word;
    (): |(), _| Word::UNSPECIFIED;
    bool: |value, _| Word::boolean(value);
    char: |value, _| Word::character(value);
    usize: |value, _| Word::count(value);
    u8: |value, _| Word::small(value.into());
    f64: |value, cx| crate::number::from_float(&cx.heap, value);
    String: |text, cx| cx.heap.string(&text)?.word();
    Symbol: |symbol, _| symbol.word();
    Vector: |vector, _| vector.word();
}

/// Defines primitives, and lists them in the module's `PRIMITIVES`.
///
/// The first parameter is the [`Context`]. `Option<T>` makes a parameter optional, and
/// [`Rest`] takes the remaining arguments.
#[macro_export]
macro_rules! primitives {
    ($(
        $(#[doc = $doc:literal])+
        $name:literal $visibility:vis fn $function:ident($cx:pat_param $(, $parameter:ident: $type:ty)* $(,)?)
        $(-> $result:ty)? $body:block
    )*) => {
        $(
            $(#[doc = $doc])+
            #[inline]
            $visibility fn $function($cx: &$crate::context::Context $(, $parameter: $type)*) $(-> $result)? $body
        )*

        pub(crate) const PRIMITIVES: &[$crate::library::Primitive] = &[$({
            use $crate::library::primitive as support;
            const PARAMETERS: &[support::Parameter] = &[$(support::Parameter {
                name: stringify!($parameter),
                presence: <$type as support::Take>::PRESENCE,
                check: support::check::<<$type as support::Take>::Each>,
            }),*];
            support::Primitive {
                name: $name,
                doc: concat!($($doc, "\n"),+),
                parameters: PARAMETERS,
                min_arguments: support::arity(PARAMETERS).0,
                max_arguments: support::arity(PARAMETERS).1,
                function: |cx, _all| {
                    // A list may have been walked before it, or a later argument, is refused.
                    const _WALKS: bool = false $(|| <<$type as support::Take>::Each as support::Argument>::IS_WALKED)*;
                    let _refuse = |_: &$crate::fault::Fault| if _WALKS { $crate::library::pay_for_refusal(cx, _all) };
                    let mut _rest = _all;
                    let result = $function(cx $(, <$type as support::Take>::take(&mut _rest).inspect_err(_refuse)?)*);
                    support::IntoWord::into_word(result, cx)
                },
            }
        }),*];
    };
}
