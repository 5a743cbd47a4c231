//! Rust functions and closures as Lisp procedures.

use crate::callable::{Apply, Callable};
use crate::convert::IntoLisp;
use crate::lisp::Lisp;
use crate::parameter::{HostCall, Parameter, arity, has_rest};
use crate::reentrant::{Reentrant, Shared};
use crate::value::Value;
use lisp_runtime::error::{Error, ErrorKind, Result};
use lisp_runtime::value::Word;
use lisp_runtime::vm::{self, Arguments};
use std::rc::Rc;

/// A Rust function or closure that Lisp can call.
///
/// It has up to twelve parameters, each of which is one of these:
///
/// - a [`FromLisp`](crate::FromLisp) type. An `Option` at the end may be left out of a call.
/// - `&str`, `Option<&str>`, `&[T]`, `&Value` or `&Procedure`
/// - `&T` or `&mut T` for a host object
/// - [`Rest<T>`](crate::Rest), last, for the remaining arguments
///
/// It returns an [`IntoLisp`] type, or a `Result` of one. Lisp can catch the error with `guard`;
/// if it does not, the error comes back to Rust as the `source()` of an [`Error`].
///
/// Wrap it in [`Reentrant`] if Lisp may call it again while it runs. Without that, such a call is an
/// error if the function is `FnMut` or in a `Box`.
///
/// Only this crate implements the trait, and `Marker` is inferred.
///
/// ```
/// # use inline_lisp::*;
/// # let lisp = Lisp::new();
/// fn parse(text: &str, radix: Option<u32>) -> Result<i64, std::num::ParseIntError> {
///     i64::from_str_radix(text, radix.filter(|it| (2..=36).contains(it)).unwrap_or(10))
/// }
///
/// lisp.define_fn("parse", parse)?;
/// assert_eq!(lisp.eval::<i64>(r#"(parse "ff" 16)"#)?, 255);
/// assert_eq!(lisp.eval::<i64>(r#"(guard (e (#t 0)) (parse "ff"))"#)?, 0);
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "Lisp cannot call `{Self}`",
    note = "give each parameter a type that is `FromLisp`, as in `|n: i64|`",
    note = "return a type that is `IntoLisp`, or a `Result` of one"
)]
pub trait Function<Marker>: Sized {
    #[doc(hidden)]
    fn arity() -> (usize, usize);

    #[doc(hidden)]
    fn invoke(callable: &Callable<Self>, call: &HostCall) -> Result<Value>;
}

/// A type that a Rust function may return.
pub trait Return<Marker> {
    fn finish(self, lisp: &Lisp) -> Result<Value>;
}

pub struct Plain;
pub struct Fallible;
pub struct FallibleOnThisThread;
pub struct Diverging;

impl<T: IntoLisp> Return<Plain> for T {
    #[inline]
    fn finish(self, lisp: &Lisp) -> Result<Value> {
        self.into_lisp(lisp)
    }
}

impl<T, E> Return<Fallible> for Result<T, E>
where
    T: IntoLisp,
    E: Into<Box<dyn std::error::Error + Send + Sync>>,
{
    #[inline]
    fn finish(self, lisp: &Lisp) -> Result<Value> {
        self.map_err(Error::other)?.into_lisp(lisp)
    }
}

/// An [`Error`] may cross threads and this box may not, so only its message is kept.
impl<T: IntoLisp> Return<FallibleOnThisThread> for Result<T, Box<dyn std::error::Error>> {
    fn finish(self, lisp: &Lisp) -> Result<Value> {
        let keep = |error: Box<dyn std::error::Error>| match error.downcast::<Error>() {
            Ok(error) => *error,
            Err(error) => Error::other(error.to_string()),
        };
        self.map_err(keep)?.into_lisp(lisp)
    }
}

/// Names `!`, which stable Rust lets us write only as a function's result.
pub trait FnPointer {
    type Output;
}

impl<T> FnPointer for fn() -> T {
    type Output = T;
}

/// For a closure that does nothing but panic.
impl Return<Diverging> for <fn() -> ! as FnPointer>::Output {
    fn finish(self, _: &Lisp) -> Result<Value> {
        self
    }
}

macro_rules! functions {
    ($($parameters:tt)*) => {
        function!(Callee: FnMut, Returns; $($parameters)*);
        function!(#[diagnostic::do_not_recommend] Reentrant<Callee>: Fn, Shared<Returns>; $($parameters)*);
    };
}

macro_rules! function {
    ($(#[$note:meta])? $subject:ty: $kind:ident, $how:ty; $($type:ident $item:ident $marker:ident)*) => {
        $(#[$note])?
        impl<Callee, Output, Returns, $($type, $marker),*>
            Function<($how, $(($type, $marker),)*)> for $subject
        where
            Callee: $kind($($type),*) -> Output,
            Self: for<'held> Apply<($($type::Item<'held>,)*), $how>,
            Output: Return<Returns>,
            $($type: Parameter<$marker>,)*
        {
            fn arity() -> (usize, usize) {
                arity(&[$($type::presence()),*], const { has_rest(&[$($type::IS_REST),*]) })
            }

            #[inline]
            fn invoke(callable: &Callable<Self>, call: &HostCall) -> Result<Value> {
                let mut _indexes = 0..;
                $(let mut $item = $type::hold(call, _indexes.next().unwrap_or_default())?;)*
                Self::apply(callable, ($($type::take(&mut $item).ok_or_else(missing)?,)*), call)
            }
        }
    };
}

functions!();
functions!(A a MA);
functions!(A a MA B b MB);
functions!(A a MA B b MB C c MC);
functions!(A a MA B b MB C c MC D d MD);
functions!(A a MA B b MB C c MC D d MD E e ME);
functions!(A a MA B b MB C c MC D d MD E e ME F f MF);
functions!(A a MA B b MB C c MC D d MD E e ME F f MF G g MG);
functions!(A a MA B b MB C c MC D d MD E e ME F f MF G g MG H h MH);
functions!(A a MA B b MB C c MC D d MD E e ME F f MF G g MG H h MH I i MI);
functions!(A a MA B b MB C c MC D d MD E e ME F f MF G g MG H h MH I i MI J j MJ);
functions!(A a MA B b MB C c MC D d MD E e ME F f MF G g MG H h MH I i MI J j MJ K k MK);
functions!(A a MA B b MB C c MC D d MD E e ME F f MF G g MG H h MH I i MI J j MJ K k MK L l ML);

#[cold]
fn missing() -> Error {
    Error::new(ErrorKind::Arity, "a required argument is missing")
}

/// A function with its types erased, ready to become a procedure.
pub(crate) struct Erased<'a> {
    pub name: Option<Rc<str>>,
    pub arity: (usize, usize),
    pub entry: Box<Entry<'a>>,
}

pub(crate) type Entry<'a> = dyn Fn(&Arguments) -> Result<Word> + 'a;

impl<'a> Erased<'a> {
    /// With no `name`, a `fn` item goes by its Rust one.
    pub fn new<Marker: 'static, Callee: Function<Marker> + 'a>(
        lisp: &Lisp,
        name: Option<&str>,
        function: Callee,
    ) -> Erased<'a> {
        let name = name.or_else(|| item_name(std::any::type_name::<Callee>())).map(Rc::<str>::from);
        // The heap owns the procedure, so a strong handle here would never be freed.
        let interpreter = Rc::downgrade(&lisp.0);
        let (callable, own_name) = (Callable::new(function), name.clone());
        let entry = move |arguments: &Arguments| {
            let lisp = &Lisp(interpreter.upgrade().ok_or_else(crate::value::orphaned)?);
            let call = HostCall { lisp, name: own_name.as_deref(), arguments };
            Callee::invoke(&callable, &call)?.word_in(lisp)
        };
        Erased { name, arity: Callee::arity(), entry: Box::new(entry) }
    }
}

impl Erased<'static> {
    pub fn into_value(self, lisp: &Lisp) -> Value {
        lisp.adopt(vm::host_function(lisp.heap(), self.name.as_deref(), self.arity, self.entry))
    }
}

impl Lisp {
    /// A procedure that messages and backtraces call `name`.
    pub(crate) fn named_procedure<Marker: 'static>(
        &self,
        name: &str,
        function: impl Function<Marker> + 'static,
    ) -> Value {
        Erased::new(self, Some(name), function).into_value(self)
    }
}

fn item_name(type_name: &str) -> Option<&str> {
    let wrapped = type_name.strip_suffix('>').and_then(|it| it.split_once("::Reentrant<"));
    let type_name = wrapped.map_or(type_name, |(_, inner)| inner);
    let is_path = type_name.chars().all(|each| each.is_alphanumeric() || "_:".contains(each));
    type_name.rsplit("::").next().filter(|_| is_path)
}
