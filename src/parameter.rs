//! How the arguments of a call from Lisp become the parameters of a Rust function.
//!
//! It takes two steps, so that a parameter may borrow: each argument is first converted to
//! something that the caller holds, and the parameter is then taken from that. The marker types
//! keep implementations apart that Rust would otherwise see as overlapping.

use crate::convert::{FromLisp, Inside, together};
use crate::lisp::Lisp;
use crate::value::Value;
use lisp_runtime::error::{Error, ErrorDetails, Result};
use lisp_runtime::vm::Arguments;
use std::ops::{Deref, DerefMut};

/// Any number of arguments: as the last parameter of a Rust function it takes all that remain,
/// and as the arguments of a call it passes each of its items.
///
/// ```
/// # use inline_lisp::*;
/// # let lisp = Lisp::new();
/// lisp.define_fn("join", |glue: &str, words: Rest<String>| words.join(glue))?;
/// assert_eq!(lisp.call::<String>("join", Rest(vec!["-", "a", "b"]))?, "a-b");
/// # Ok::<(), Error>(())
/// ```
///
/// In any other place it does not compile:
///
/// ```compile_fail,E0080
/// lisp_runtime::Lisp::new().define_fn("f", |_: lisp_runtime::Rest<i32>, _: i32| ());
/// ```
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Rest<T>(pub Vec<T>);

impl<T> Default for Rest<T> {
    fn default() -> Rest<T> {
        Rest(Vec::new())
    }
}

impl<T> FromIterator<T> for Rest<T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Rest<T> {
        Rest(Vec::from_iter(items))
    }
}

impl<T> Deref for Rest<T> {
    type Target = Vec<T>;

    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T> DerefMut for Rest<T> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}

impl<T> IntoIterator for Rest<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Rest<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

/// One call from Lisp into Rust.
pub struct HostCall<'a> {
    pub(crate) lisp: &'a Lisp,
    pub(crate) name: Option<&'a str>,
    pub(crate) arguments: &'a Arguments<'a>,
}

impl HostCall<'_> {
    #[inline(always)]
    pub(crate) fn convert<T>(
        &self,
        index: usize,
        convert: impl FnOnce(&Value) -> Result<T>,
    ) -> Result<T> {
        convert(&self.lisp.root(self.arguments.get(index)))
            .map_err(|error| self.blame(index, error))
    }

    #[cold]
    fn blame(&self, index: usize, error: Error) -> Error {
        let mut error = error.inside(format_args!("in argument {}", index + 1));
        if let Some(name) = self.name.filter(|_| error.location().is_none()) {
            error.details_mut().message = format!("{name}: {}", error.message());
        }
        error
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Required,
    Optional,
}

/// The fewest and the most arguments. Only parameters after the last required one are optional.
pub(crate) fn arity(parameters: &[Presence], has_rest: bool) -> (usize, usize) {
    let last_required = parameters.iter().rposition(|&each| each == Presence::Required);
    let most = if has_rest { usize::MAX } else { parameters.len() };
    (last_required.map_or(0, |index| index + 1), most)
}

/// Whether the last parameter is a [`Rest`]. Any other that is one fails to compile.
pub(crate) const fn has_rest(mut are_rests: &[bool]) -> bool {
    while let [is_rest, later @ ..] = are_rests {
        if *is_rest {
            assert!(later.is_empty(), "`Rest` must be the last parameter of a function");
            return true;
        }
        are_rests = later;
    }
    false
}

/// A type that a parameter of a Rust function may have.
pub trait Parameter<Marker> {
    type Held: 'static;
    type Item<'held>;

    const IS_REST: bool = false;

    fn presence() -> Presence {
        Presence::Required
    }

    /// The VM has checked that the required arguments are there.
    fn hold(call: &HostCall, index: usize) -> Result<Self::Held>;

    /// Called once.
    fn take(held: &mut Self::Held) -> Option<Self::Item<'_>>;
}

pub struct Owned;
pub struct Borrowed;
pub struct Remaining;

impl<T: FromLisp + 'static> Parameter<Owned> for T {
    type Held = Option<T>;
    type Item<'held> = T;

    fn presence() -> Presence {
        if T::absent().is_some() { Presence::Optional } else { Presence::Required }
    }

    #[inline(always)]
    fn hold(call: &HostCall, index: usize) -> Result<Option<T>> {
        if index < call.arguments.len() {
            call.convert(index, Value::get).map(Some)
        } else {
            Ok(T::absent())
        }
    }

    #[inline]
    fn take(held: &mut Option<T>) -> Option<T> {
        held.take()
    }
}

impl<T: FromLisp + 'static> Parameter<Remaining> for Rest<T> {
    type Held = Vec<T>;
    type Item<'held> = Rest<T>;

    const IS_REST: bool = true;

    fn presence() -> Presence {
        Presence::Optional
    }

    fn hold(call: &HostCall, first: usize) -> Result<Vec<T>> {
        let indexes = first..call.arguments.len();
        call.lisp.charge(indexes.len())?;
        let convert =
            |index| call.lisp.keep_time(index).and_then(|()| call.convert(index, Value::get));
        together(call.lisp, || indexes.map(convert).collect())
    }

    fn take(held: &mut Vec<T>) -> Option<Rest<T>> {
        Some(Rest(std::mem::take(held)))
    }
}

macro_rules! borrowed_parameters {
    ($([$($generics:tt)*] $target:ty: $held:ty;)*) => {$(
        impl<$($generics)*> Parameter<Borrowed> for &$target {
            type Held = $held;
            type Item<'held> = &'held $target;

            fn hold(call: &HostCall, index: usize) -> Result<$held> {
                call.convert(index, Value::get)
            }

            fn take(held: &mut $held) -> Option<&$target> {
                Some(held)
            }
        }
    )*};
}

borrowed_parameters! {
    [] str: String;
    [] Value: Value;
    [] crate::Procedure: crate::Procedure;
    [T: FromLisp + 'static] [T]: Vec<T>;
}

impl Parameter<Borrowed> for Option<&str> {
    type Held = Option<Option<String>>;
    type Item<'held> = Option<&'held str>;

    fn presence() -> Presence {
        Presence::Optional
    }

    fn hold(call: &HostCall, index: usize) -> Result<Self::Held> {
        <Option<String> as Parameter<Owned>>::hold(call, index)
    }

    fn take(held: &mut Self::Held) -> Option<Option<&str>> {
        held.as_ref().map(Option::as_deref)
    }
}
