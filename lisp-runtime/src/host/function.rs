//! Rust functions and closures as Lisp procedures.

use super::convert::IntoLisp;
use super::lisp::Lisp;
use super::parameter::{Call, Parameter, arity};
use super::scoped::{CallableCell, Probe};
use super::value::Value;
use crate::error::{Error, ErrorKind, Result};
use crate::value::Word;
use crate::vm::{self, Arguments};
use std::iter::FusedIterator;
use std::rc::Rc;

/// A Rust function or closure that Lisp can call.
///
/// It has up to twelve parameters, each of which is one of these:
///
/// - a [`FromLisp`](super::FromLisp) type. An `Option` at the end may be left out of a call.
/// - `&str`, `Option<&str>`, `&[T]`, `&Value` or `&Procedure`
/// - `&T` or `&mut T` for a host object
/// - [`Rest<T>`](super::Rest), last, for the remaining arguments
///
/// It returns an [`IntoLisp`] type, or a `Result` of one. Lisp can catch the error with `guard`;
/// if it does not, the error comes back to Rust as the `source()` of an [`Error`].
///
/// `Marker` is inferred.
#[diagnostic::on_unimplemented(
    message = "Lisp cannot call `{Self}`",
    note = "give each parameter a type that is `FromLisp`, as in `|n: i64|`",
    note = "return a type that is `IntoLisp`, or a `Result` of one"
)]
pub trait Function<Marker> {
    #[doc(hidden)]
    fn arity() -> (usize, usize);

    #[doc(hidden)]
    fn invoke(&mut self, call: &Call) -> Result<Value>;
}

/// A [`Function`] that is `Fn`, and so may be called again while it runs.
#[diagnostic::on_unimplemented(
    message = "Lisp cannot call `{Self}`",
    note = "give each parameter a type that is `FromLisp`, as in `|n: i64|`",
    note = "return a type that is `IntoLisp`, or a `Result` of one"
)]
pub trait ReentrantFunction<Marker>: Function<Marker> {
    #[doc(hidden)]
    fn invoke_shared(&self, call: &Call) -> Result<Value>;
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
pub trait Signature {
    type Output;
}

impl<T> Signature for fn() -> T {
    type Output = T;
}

/// For a closure that does nothing but panic.
impl Return<Diverging> for <fn() -> ! as Signature>::Output {
    fn finish(self, _: &Lisp) -> Result<Value> {
        self
    }
}

/// The call itself, for parameters that borrow for one given lifetime. The result may borrow
/// from them, so its type cannot be named where that lifetime is not.
pub trait Apply<Items, Marker> {
    fn apply(&mut self, items: Items, lisp: &Lisp) -> Result<Value>;
}

/// The same for an `Fn`.
pub trait ApplyShared<Items, Marker> {
    fn apply_shared(&self, items: Items, lisp: &Lisp) -> Result<Value>;
}

macro_rules! functions {
    ($($type:ident $item:ident $marker:ident)*) => {
        impl<Callee, Output, Returns, $($type),*> Apply<($($type,)*), Returns> for Callee
        where
            Callee: FnMut($($type),*) -> Output,
            Output: Return<Returns>,
        {
            #[inline]
            fn apply(&mut self, ($($item,)*): ($($type,)*), lisp: &Lisp) -> Result<Value> {
                self($($item),*).finish(lisp)
            }
        }

        impl<Callee, Output, Returns, $($type),*> ApplyShared<($($type,)*), Returns> for Callee
        where
            Callee: Fn($($type),*) -> Output,
            Output: Return<Returns>,
        {
            #[inline]
            fn apply_shared(&self, ($($item,)*): ($($type,)*), lisp: &Lisp) -> Result<Value> {
                self($($item),*).finish(lisp)
            }
        }

        impl<Callee, Output, Returns, $($type, $marker),*>
            Function<(Returns, $(($type, $marker),)*)> for Callee
        where
            Callee: FnMut($($type),*) -> Output,
            Callee: for<'held> Apply<($($type::Item<'held>,)*), Returns>,
            Output: Return<Returns>,
            $($type: Parameter<$marker>,)*
        {
            fn arity() -> (usize, usize) {
                arity(&[$($type::presence()),*])
            }

            #[inline]
            fn invoke(&mut self, call: &Call) -> Result<Value> {
                let mut _indexes = 0..;
                $(let mut $item = $type::hold(call, _indexes.next().unwrap_or_default())?;)*
                self.apply(($($type::take(&mut $item).ok_or_else(missing)?,)*), call.lisp)
            }
        }

        impl<Callee, Output, Returns, $($type, $marker),*>
            ReentrantFunction<(Returns, $(($type, $marker),)*)> for Callee
        where
            Callee: Fn($($type),*) -> Output,
            Callee: for<'held> Apply<($($type::Item<'held>,)*), Returns>,
            Callee: for<'held> ApplyShared<($($type::Item<'held>,)*), Returns>,
            Output: Return<Returns>,
            $($type: Parameter<$marker>,)*
        {
            #[inline]
            fn invoke_shared(&self, call: &Call) -> Result<Value> {
                let mut _indexes = 0..;
                $(let mut $item = $type::hold(call, _indexes.next().unwrap_or_default())?;)*
                self.apply_shared(($($type::take(&mut $item).ok_or_else(missing)?,)*), call.lisp)
            }
        }

        impl<Callee, Output, Returns, $($type, $marker),*> FusedIterator
            for Probe<Callee, (Returns, $(($type, $marker),)*)>
        where
            Callee: Fn($($type),*) -> Output + Copy,
        {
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

pub(super) type Entry<'a> = dyn Fn(&Arguments) -> Result<Word> + 'a;

impl<'a> Erased<'a> {
    pub fn new(
        lisp: &Lisp,
        name: Option<&str>,
        arity: (usize, usize),
        invoke: impl Fn(&Call) -> Result<Value> + 'a,
    ) -> Erased<'a> {
        // The heap owns the procedure, so a strong handle here would never be freed.
        let interpreter = Rc::downgrade(&lisp.0);
        let name: Option<Rc<str>> = name.map(Rc::from);
        let own_name = name.clone();
        let entry = move |arguments: &Arguments| {
            let lisp = &Lisp(interpreter.upgrade().ok_or_else(super::value::orphaned)?);
            invoke(&Call { lisp, name: own_name.as_deref(), arguments })?.word_in(lisp)
        };
        Erased { name, arity, entry: Box::new(entry) }
    }
}

impl Erased<'static> {
    pub fn into_value(self, lisp: &Lisp) -> Value {
        lisp.adopt(vm::host_function(lisp.heap(), self.name.as_deref(), self.arity, self.entry))
    }
}

/// A function that may be `FnMut`. With no `name`, a `fn` item goes by its Rust one.
pub(super) fn exclusive<'a, Marker: 'static, Callee: Function<Marker> + 'a>(
    lisp: &Lisp,
    name: Option<&str>,
    function: Callee,
) -> Erased<'a> {
    let name = name.or_else(|| item_name(std::any::type_name::<Callee>()));
    let cell = CallableCell::new::<Marker>(function);
    Erased::new(lisp, name, Callee::arity(), move |call| {
        cell.with(|function| function.invoke(call)).unwrap_or_else(|| Err(reentered(call.name)))
    })
}

pub(crate) fn reentrant<'a, Marker: 'static, Callee: ReentrantFunction<Marker> + 'a>(
    lisp: &Lisp,
    name: &str,
    function: Callee,
) -> Erased<'a> {
    Erased::new(lisp, Some(name), Callee::arity(), move |call| function.invoke_shared(call))
}

fn item_name(type_name: &str) -> Option<&str> {
    let is_path = type_name.chars().all(|each| each.is_alphanumeric() || "_:".contains(each));
    type_name.rsplit("::").next().filter(|_| is_path)
}

#[cold]
fn reentered(name: Option<&str>) -> Error {
    let subject = name.map_or("a Rust closure".to_owned(), |name| format!("the closure `{name}`"));
    Error::new(ErrorKind::Raised, format!("cannot re-enter {subject}: it is already running"))
        .with_help("an `FnMut` closure cannot be re-entered; give an `Fn` to `define_reentrant_fn`")
}
