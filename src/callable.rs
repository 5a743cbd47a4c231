//! Re-entry into a plain function: allowed if it is `Fn`, and refused if it is only `FnMut`.
//!
//! A bound cannot choose between the two: whatever accepts both knows only `FnMut`, whose call
//! takes `&mut self`. `reentrant.rs` is the way that needs no choice, and methods and the holes
//! that are just a closure take it. For any other function we find out at run time, which rests on
//! three things that Rust does not promise. The tests below fail if one of the first two changes.
//!
//! 1. `fuse` does nothing for an iterator that is marked as fused. If that changes, re-entry is
//!    refused. An unmarked one must stay ended, so the answer is never wrongly yes.
//! 2. The `type_name` of a closure, and of no other type that is `Fn`, ends in `{{closure}}`.
//! 3. `rustc` does not take a `&mut dyn FnMut` to be unique, as that type is not `Unpin`; and the
//!    `call_mut` of an `Fn` closure is its body, which takes `&self`.
//!
//! The last two matter only to an `Fn` closure that is not `Copy`.

use crate::function::Return;
use crate::parameter::HostCall;
use crate::value::Value;
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result};
use std::cell::{Ref, RefCell};
use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;

/// Holds a function. The cell is borrowed only while one that cannot be re-entered is running.
pub struct Callable<Callee>(RefCell<Callee>);

impl<Callee> Callable<Callee> {
    pub(crate) fn new(function: Callee) -> Callable<Callee> {
        Callable(RefCell::new(function))
    }

    #[inline]
    pub(crate) fn shared(&self) -> Ref<'_, Callee> {
        self.0.borrow()
    }
}

/// An iterator that is marked as fused only if `Subject` has `Property`, though it never is fused.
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
    fn apply(callable: &Callable<Self>, items: Items, call: &HostCall) -> Result<Value>;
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
                call: &HostCall,
            ) -> Result<Value> {
                let is_fn = holds::<Callee, IsFn<($($type,)*)>>();
                let output = if is_fn && holds::<Callee, IsCopy>() {
                    // SAFETY: the function is `Copy`, and is never borrowed. Being `Fn`, it makes
                    // no change to itself that the copy could lose.
                    let mut copy = ManuallyDrop::new(unsafe { cell.as_ptr().read() });
                    (*copy)($($item),*)
                } else if is_fn && is_closure::<Callee>() {
                    let shared: *mut dyn FnMut($($type),*) -> Output = cell.as_ptr();
                    // SAFETY: no unique reference to the closure arises, by points 2 and 3 above.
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
pub(crate) fn reentered(name: Option<&str>) -> Error {
    let subject = name.map_or("a Rust closure".to_owned(), |name| format!("the closure `{name}`"));
    Error::new(ErrorKind::Raised, format!("cannot re-enter {subject}: it is already running"))
        .with_help(
            "if it is `FnMut`, keep what it changes in a `Cell`; then wrap it in `Reentrant`",
        )
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether it is found to be `Fn`, `Copy` and a closure.
    fn findings<Callee: FnMut() -> usize>(_: &Callee) -> [bool; 3] {
        [holds::<Callee, IsFn<()>>(), holds::<Callee, IsCopy>(), is_closure::<Callee>()]
    }

    #[test]
    fn each_kind_of_function_is_told_from_the_others() {
        let (mut count, text) = (0, String::new());
        let owning = move || text.len();
        let changing = move || std::mem::replace(&mut count, 1);
        assert_eq!(findings(&usize::default), [true, true, false]);
        assert_eq!(findings(&owning), [true, false, true]);
        assert_eq!(findings(&changing), [false, true, true]);
        assert_eq!(findings(&Box::new(owning)), [true, false, false]);
    }
}
