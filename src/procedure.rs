//! Calls from Rust into Lisp.

use crate::convert::{FromLisp, Inside, IntoLisp};
use crate::lisp::Lisp;
use crate::parameter::Rest;
use crate::scoped::Scope;
use crate::value::Value;
use lisp_runtime::error::{Error, Result};
use lisp_runtime::expand::spelling::with_nearest_name;
use lisp_runtime::value::Word;
use std::fmt;

/// A handle to a Lisp procedure. What holds for a [`Value`] holds for it too.
///
/// ```
/// # use inline_lisp::*;
/// # let lisp = Lisp::new();
/// let by_length: Procedure = lisp.eval("(lambda (a b) (- (string-length a) (string-length b)))")?;
/// let mut words = ["three", "a", "to"];
/// words.sort_by(|a, b| by_length.call::<i64>((a, b)).unwrap().cmp(&0));
/// assert_eq!(words, ["a", "to", "three"]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Procedure(pub(crate) Value);

impl Procedure {
    /// Calls the procedure with a tuple of arguments, and converts its result.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// let add: Procedure = lisp.get("+")?;
    /// assert_eq!(add.call::<f64>((1, 2.5))?, 3.5);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Lisp::eval`]; also `Conversion` if an argument does not convert, or the interpreter
    /// has been dropped.
    #[inline]
    pub fn call<T: FromLisp>(&self, arguments: impl IntoArguments) -> Result<T> {
        self.0.call_in(&self.0.lisp()?, arguments)
    }
}

impl Value {
    #[inline]
    pub(crate) fn call_in<T: FromLisp>(
        &self,
        lisp: &Lisp,
        arguments: impl IntoArguments,
    ) -> Result<T> {
        let explain = |error| with_nearest_name(error, lisp.0.interaction_environment());
        arguments
            .apply(lisp, self)
            .map_err(explain)?
            .get()
            .map_err(|error| self.blame_result(error))
    }

    /// A result that does not convert has no place in the source, so the error names its procedure.
    #[cold]
    pub(crate) fn blame_result(&self, error: Error) -> Error {
        error.inside(format_args!("in the result of {}", self.brief()))
    }
}

impl AsRef<Value> for Procedure {
    fn as_ref(&self) -> &Value {
        &self.0
    }
}

impl From<Procedure> for Value {
    fn from(procedure: Procedure) -> Value {
        procedure.0
    }
}

impl IntoLisp for Procedure {
    fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
        self.0.to_lisp(lisp)
    }
}

impl FromLisp for Procedure {
    const IS_FLAT: bool = true;

    fn from_lisp(value: &Value) -> Result<Procedure> {
        if value.word().is_procedure() {
            Ok(Procedure(value.clone()))
        } else {
            if let Some(it) =
                value.ask_dialects(|it, _| it.procedure(&value.lisp().ok()?.0, &value.0))
            {
                return Ok(Procedure(Value(it)));
            }
            Err(value.mismatch("a procedure"))
        }
    }
}

impl fmt::Display for Procedure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, formatter)
    }
}

impl fmt::Debug for Procedure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, formatter)
    }
}

/// The arguments of a call: a tuple of up to twelve [`IntoLisp`] values, or a [`Rest`] of any
/// number. A reference to a host object lends it for the call.
///
/// Only this crate implements it.
///
/// ```
/// # use inline_lisp::*;
/// # let lisp = Lisp::new();
/// assert_eq!(lisp.call::<i32>("+", ())?, 0);
/// assert_eq!(lisp.call::<i32>("+", (1,))?, 1);
/// assert_eq!(lisp.call::<i32>("+", (1..=100).collect::<Rest<_>>())?, 5050);
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of arguments",
    label = "expected a tuple",
    note = "write `()` for no arguments, `(a,)` for one and `(a, b)` for two"
)]
pub trait IntoArguments: Sized {
    #[doc(hidden)]
    fn apply(self, lisp: &Lisp, procedure: &Value) -> Result<Value> {
        Scope::run(|scope| Ok(lisp.root(call_with(lisp, procedure, &self.values(lisp, scope)?)?)))
    }

    #[doc(hidden)]
    fn values<'a>(self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Vec<Value>>
    where
        Self: 'a;
}

impl<T: IntoLisp> IntoArguments for Rest<T> {
    fn values<'a>(self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Vec<Value>>
    where
        Self: 'a,
    {
        self.into_iter().map(|argument| argument.lend(lisp, scope)).collect()
    }
}

pub(crate) fn call_with(lisp: &Lisp, procedure: &Value, arguments: &[Value]) -> Result<Word> {
    let words = arguments.iter().map(|argument| argument.word_in(lisp));
    lisp.0.call(procedure.word_in(lisp)?, &words.collect::<Result<Vec<_>>>()?)
}

macro_rules! tuple_arguments {
    ($($type:ident $item:ident)*) => {
        impl<$($type: IntoLisp),*> IntoArguments for ($($type,)*) {
            #[inline]
            fn apply(self, lisp: &Lisp, procedure: &Value) -> Result<Value> {
                let ($($item,)*) = self;
                Scope::run(|_scope| {
                    $(let $item = $item.lend(lisp, _scope)?;)*
                    let words = [$($item.word_in(lisp)?),*];
                    Ok(lisp.root(lisp.0.call(procedure.word_in(lisp)?, &words)?))
                })
            }

            fn values<'a>(self, _lisp: &Lisp, _scope: &Scope<'a>) -> Result<Vec<Value>>
            where
                Self: 'a,
            {
                let ($($item,)*) = self;
                Ok(vec![$($item.lend(_lisp, _scope)?),*])
            }
        }
    };
}

tuple_arguments!();
for_each_tuple!(tuple_arguments);
