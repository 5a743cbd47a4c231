//! How a Rust function becomes a Lisp procedure: its Rust signature gives its [`Signature`], and
//! the conversions of its arguments and its result.
//!
//! There are some 500 primitives, so every function that the macros here add to one shows in a
//! user's build time. They use `match` where a closure would be shorter, and force inlining only
//! in an optimised build.

use super::pay_for_refusal;
use super::signature::{Presence, Signature};
use super::types::Type;
use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::heap::Heap;
use crate::value::{Bytes, Kind, Pair, Record, RecordType, Symbol, Text, Vector, Word, slot};

pub struct Primitive {
    pub name: &'static str,
    /// It has one clause.
    pub signature: Signature,
    /// The arity of that clause, at hand for each call.
    pub min_arguments: usize,
    pub max_arguments: usize,
    /// The VM has checked the number of arguments.
    pub function: fn(&Context, &[Word]) -> Outcome,
}

impl Primitive {
    pub const fn new(
        name: &'static str,
        signature: Signature,
        function: fn(&Context, &[Word]) -> Outcome,
    ) -> Primitive {
        let (min_arguments, max_arguments) = signature.clauses[0].arity();
        Primitive { name, signature, min_arguments, max_arguments, function }
    }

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

/// A type that one argument converts to.
pub trait Argument: Sized {
    /// The values that `convert` takes.
    const TYPE: Type;

    fn convert(word: Word) -> Option<Self>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_word(word: Word) -> Outcome<Self> {
        match Self::convert(word) {
            Some(value) => Ok(value),
            None => Err(Self::TYPE.refusal(word)),
        }
    }
}

/// A type that a parameter of a primitive may have: `T`, `Option<T>` or `Variadic<T>`.
pub trait Take<'a>: Sized {
    const PRESENCE: Presence;
    /// That of each argument.
    const TAKES: Type;
    /// Whether checking an argument takes time by its length.
    const IS_WALKED: bool = matches!(Self::TAKES, Type::ProperList);

    fn take(arguments: &mut &'a [Word]) -> Outcome<Self>;
}

impl<'a, T: Argument> Take<'a> for T {
    const PRESENCE: Presence = Presence::Required;
    const TAKES: Type = T::TYPE;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(arguments: &mut &'a [Word]) -> Outcome<T> {
        T::from_word(arguments.split_off_first().copied().unwrap_or(Word::UNSPECIFIED))
    }
}

impl<'a, T: Argument> Take<'a> for Option<T> {
    const PRESENCE: Presence = Presence::Optional;
    const TAKES: Type = T::TYPE;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(arguments: &mut &'a [Word]) -> Outcome<Option<T>> {
        let Some(&word) = arguments.split_off_first() else { return Ok(None) };
        match T::convert(word) {
            None => Err(T::TYPE.refusal(word)),
            value => Ok(value),
        }
    }
}

/// The remaining arguments, each checked when it is taken.
#[derive(Clone, Copy)]
pub struct Variadic<'a, T = Word> {
    pub words: &'a [Word],
    each: std::marker::PhantomData<T>,
}

impl<T: Argument> Variadic<'_, T> {
    #[inline]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Outcome<T>> + ExactSizeIterator + Clone {
        self.words.iter().map(|&word| T::from_word(word))
    }
}

impl<'a, T: Argument> Take<'a> for Variadic<'a, T> {
    const PRESENCE: Presence = Presence::Rest;
    const TAKES: Type = T::TYPE;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(arguments: &mut &'a [Word]) -> Outcome<Self> {
        Ok(Variadic { words: std::mem::take(arguments), each: std::marker::PhantomData })
    }
}

/// Ends a call of which an argument is refused. A list may have been walked by then, for nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn refuse(cx: &Context, arguments: &[Word], may_have_walked: bool, fault: Fault) -> Outcome {
    if may_have_walked {
        pay_for_refusal(cx, arguments);
    }
    Err(fault)
}

/// Implements `Argument` from a [`Type`] and a conversion that gives `None` for any other.
#[macro_export]
macro_rules! argument_types {
    ($($rust_type:ty: $type:expr, |$word:ident| $convert:expr;)*) => {$(
        impl $crate::library::Argument for $rust_type {
            const TYPE: $crate::library::Type = $type;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn convert($word: $crate::value::Word) -> Option<Self> {
                $convert
            }
        }
    )*};
}

argument_types! {
    Word: Type::Any, |word| Some(word);
    bool: Type::Boolean, |word| word.as_boolean();
    char: Type::Char, |word| word.as_char();
    usize: Type::Index, |word| word.as_count();
    u8: Type::Byte, |word| u8::try_from(word.as_fixnum()?).ok();
    Pair: Type::Pair, |word| word.as_pair();
    Symbol: Type::Symbol, |word| word.as_symbol();
    Text: Type::String, |word| word.as_string();
    Bytes: Type::Bytevector, |word| word.as_bytevector();
    Vector: Type::Vector, |word| word.as_vector();
    Record: Type::Record, |word| word.as_record();
    RecordType: Type::RecordType, |word| word.as_record_type();
    Callable: Type::Procedure, |word| word.is_procedure().then_some(Callable(word));
    List: Type::ProperList, |word| Some(List { word, len: word.list_length()? });
}

#[derive(Clone, Copy)]
pub struct Callable(pub Word);

/// A proper list and its length.
#[derive(Clone, Copy)]
pub struct List {
    pub word: Word,
    pub len: usize,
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
    const TYPE: Type = Type::Mutable(&T::TYPE);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn convert(word: Word) -> Option<Self> {
        match T::convert(word) {
            Some(value) if !is_constant(word) => Some(Mutable(value)),
            _ => None,
        }
    }
}

/// Whether a string, vector or bytevector is a constant.
#[inline(always)]
pub(super) fn is_constant(word: Word) -> bool {
    matches!(word.as_object(), Some(object) if object.header().flag())
}

/// A type that a primitive may return.
pub trait IntoWord {
    /// The values that `into_word` gives.
    const GIVES: Type;

    fn into_word(self, cx: &Context) -> Outcome;
}

impl<T: IntoWord> IntoWord for Outcome<T> {
    const GIVES: Type = T::GIVES;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_word(self, cx: &Context) -> Outcome {
        self?.into_word(cx)
    }
}

/// `None` is `#f`.
impl<T: IntoWord> IntoWord for Option<T> {
    const GIVES: Type = Type::Or(&[T::GIVES, Type::False]);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_word(self, cx: &Context) -> Outcome {
        match self {
            Some(value) => value.into_word(cx),
            None => Ok(Word::FALSE),
        }
    }
}

macro_rules! result_types {
    ($($rust_type:ty: $type:expr, |$value:pat_param, $cx:pat_param| $word:expr;)*) => {$(
        impl $crate::library::IntoWord for $rust_type {
            const GIVES: $crate::library::Type = $type;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn into_word(self, $cx: &$crate::context::Context) -> $crate::fault::Outcome {
                let $value = self;
                Ok($word)
            }
        }
    )*};
}

result_types! {
    Word: Type::Any, |word, _| word;
    (): Type::Unspecified, |(), _| Word::UNSPECIFIED;
    bool: Type::Boolean, |value, _| Word::boolean(value);
    char: Type::Char, |value, _| Word::character(value);
    usize: Type::Index, |value, _| Word::count(value);
    u8: Type::Byte, |value, _| Word::small(value.into());
    f64: Type::Float, |value, cx| crate::number::from_float(&cx.heap, value);
    String: Type::String, |text, cx| cx.heap.string(&text)?.word();
    Text: Type::String, |text, _| text.word();
    Bytes: Type::Bytevector, |bytes, _| bytes.word();
    Symbol: Type::Symbol, |symbol, _| symbol.word();
    Vector: Type::Vector, |vector, _| vector.word();
}

/// Defines primitives, and lists them in the module's `PRIMITIVES`.
///
/// The first parameter is the [`Context`]. `Option<T>` makes a parameter optional, and
/// [`Variadic`] takes the remaining arguments. One that may return [`Fault::delegate`] says
/// `#[may_call_lisp]` after its documentation.
#[macro_export]
macro_rules! primitives {
    ($(
        $(#[doc = $doc:literal])+
        // An optional part can be repeated in the output only if it binds something.
        $(#[may_call_lisp $($nothing:lifetime)?])?
        $name:literal $visibility:vis fn $function:ident($cx:pat_param $(, $parameter:ident: $type:ty)* $(,)?)
        $(-> $result:ty)? $body:block
    )*) => {
        $(
            #[inline]
            $visibility fn $function($cx: &$crate::context::Context $(, $parameter: $type)*) $(-> $result)? $body
        )*

        #[allow(unreachable_code, unused_labels, unused_parens)]
        pub(crate) const PRIMITIVES: &[$crate::library::Primitive] = {
            use $crate::library::primitive::{IntoWord, Take, refuse};
            use $crate::library::{Clause, Parameter, Primitive, Signature};
            &[$({
                fn from_lisp(
                    cx: &$crate::context::Context,
                    arguments: &[$crate::value::Word],
                ) -> $crate::fault::Outcome {
                    let mut _remaining = arguments;
                    let _fault = 'refused: {
                        let result = self::$function(cx $(, match <$type as Take>::take(&mut _remaining) {
                            Ok(argument) => argument,
                            Err(fault) => break 'refused fault,
                        })*);
                        return IntoWord::into_word(result, cx);
                    };
                    refuse(cx, arguments, false $(| <$type as Take>::IS_WALKED)*, _fault)
                }
                let signature = Signature {
                    clauses: &[Clause {
                        parameters: &[$(Parameter {
                            name: stringify!($parameter),
                            presence: <$type as Take>::PRESENCE,
                            takes: <$type as Take>::TAKES,
                            is_enforced: true,
                        }),*],
                        result: <($($result)?) as IntoWord>::GIVES,
                        takes_either_order: false,
                    }],
                    doc: concat!($($doc, "\n"),+),
                    may_call_lisp: false $(| true $($nothing)?)?,
                };
                Primitive::new($name, signature, from_lisp)
            }),*]
        };
    };
}
