//! Lets Lisp re-enter a Rust function that is `Fn`, and refuses that for one that is only `FnMut`.
//!
//! A bound cannot choose between the two: whatever accepts both knows only `FnMut`, whose call
//! takes `&mut self`. So we find out at run time, and then call without a unique reference.

use super::function::Return;
use super::parameter::Call;
use super::value::Value;
use crate::error::{Error, ErrorKind, Result};
use std::cell::RefCell;
use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;

/// Holds a function. The cell is borrowed only while one that cannot be re-entered is running.
pub struct Callable<Callee>(RefCell<Callee>);

impl<Callee> Callable<Callee> {
    pub(super) fn new(function: Callee) -> Callable<Callee> {
        Callable(RefCell::new(function))
    }
}

/// An iterator that is marked as fused only if `Subject` has `Property`, though it never is fused.
///
/// `fuse` is documented to do nothing for an iterator with that mark, and that shows. Were it to
/// stop, we would only refuse re-entry.
struct Probe<Subject, Property> {
    has_ended: bool,
    question: PhantomData<(Subject, Property)>,
}

struct IsCopy;
struct IsFn<Items>(PhantomData<Items>);

impl<Subject: Copy> FusedIterator for Probe<Subject, IsCopy> {}

impl<Subject, Property> Iterator for Probe<Subject, Property> {
    type Item = ();

    fn next(&mut self) -> Option<()> {
        std::mem::replace(&mut self.has_ended, true).then_some(())
    }
}

#[inline]
fn holds<Subject, Property>() -> bool {
    let mut probe = Probe::<Subject, Property> { has_ended: false, question: PhantomData }.fuse();
    probe.next();
    probe.next().is_some()
}

/// Whether `T` is a closure itself, and not a wrapper such as `Box`, whose `call_mut` is library
/// code that does take a unique reference. It is asked only of types that are no reference.
#[inline]
fn is_closure<T>() -> bool {
    std::any::type_name::<T>().ends_with("{{closure}}")
}

/// The call itself, for parameters that borrow for one given lifetime. The result may borrow
/// from them, so its type cannot be named where that lifetime is not.
pub trait Apply<Items, Marker>: Sized {
    fn apply(callable: &Callable<Self>, items: Items, call: &Call) -> Result<Value>;
}

macro_rules! applications {
    ($($type:ident $item:ident)*) => {
        impl<Callee, Output, $($type),*> FusedIterator for Probe<Callee, IsFn<($($type,)*)>>
        where
            Callee: Fn($($type),*) -> Output,
        {
        }

        impl<Callee, Output, Returns, $($type),*> Apply<($($type,)*), Returns> for Callee
        where
            Callee: FnMut($($type),*) -> Output,
            Output: Return<Returns>,
        {
            #[inline]
            fn apply(
                Callable(cell): &Callable<Callee>,
                ($($item,)*): ($($type,)*),
                call: &Call,
            ) -> Result<Value> {
                let is_fn = holds::<Callee, IsFn<($($type,)*)>>();
                let output = if is_fn && holds::<Callee, IsCopy>() {
                    // SAFETY: the function is `Copy`, and is never borrowed. Being `Fn`, it makes
                    // no change to itself that the copy could lose.
                    let mut copy = ManuallyDrop::new(unsafe { cell.as_ptr().read() });
                    (*copy)($($item),*)
                } else if is_fn && is_closure::<Callee>() {
                    let shared: *mut dyn FnMut($($type),*) -> Output = cell.as_ptr();
                    // SAFETY: no unique reference to the closure arises. One to a `dyn FnMut` is
                    // not taken to be unique, because that type is not `Unpin`; and the
                    // `call_mut` of an `Fn` closure is its body, which takes `&self`.
                    unsafe { (*shared)($($item),*) }
                } else {
                    let mut function = cell.try_borrow_mut().map_err(|_| reentered(call.name))?;
                    (*function)($($item),*)
                };
                output.finish(call.lisp)
            }
        }
    };
}

applications!();
for_each_tuple!(applications);

#[cold]
fn reentered(name: Option<&str>) -> Error {
    let subject = name.map_or("a Rust closure".to_owned(), |name| format!("the closure `{name}`"));
    Error::new(ErrorKind::Raised, format!("cannot re-enter {subject}: it is already running"))
        .with_help("a closure that is `FnMut` or boxed cannot be; keep what it changes in a `Cell`")
}
