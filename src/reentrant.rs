//! Calls a function that is known to be `Fn` through a shared reference, so Lisp may re-enter it.

use crate::callable::{Apply, Callable, reentered};
use crate::function::Return;
use crate::lisp::Lisp;
use crate::parameter::HostCall;
use crate::value::Value;
use lisp_runtime::error::Result;
use std::cell::{Ref, RefCell, RefMut};
use std::ops::{Deref, DerefMut};

/// A [`Function`](crate::Function) that Lisp may call again while it is running.
///
/// Use it for a function that calls back into Lisp. The compiler then checks that it is `Fn`.
///
/// ```
/// # use inline_lisp::*;
/// # let lisp = Lisp::new();
/// let tag = String::from("b");
/// let wrap = move |inside: Procedure| -> Result<String> {
///     Ok(format!("<{tag}>{}</{tag}>", inside.call::<String>(())?))
/// };
/// lisp.define_fn("wrap", Reentrant(wrap))?;
/// let text: String = lisp.eval(r#"(wrap (lambda () (wrap (lambda () "hi"))))"#)?;
/// assert_eq!(text, "<b><b>hi</b></b>");
/// # Ok::<(), Error>(())
/// ```
///
/// One that changes what it has captured does not compile:
///
/// ```compile_fail,E0525
/// # use inline_lisp::*;
/// let mut calls = 0;
/// Lisp::new().define_fn("count", Reentrant(move || calls += 1));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Reentrant<F>(pub F);

/// Marks the implementations for [`Reentrant`].
pub struct Shared<Marker>(Marker);

macro_rules! applications {
    ($($type:ident $item:ident)*) => {
        impl<Callee, Output, Returns, $($type),*> Apply<($($type,)*), Shared<Returns>>
            for Reentrant<Callee>
        where
            Callee: Fn($($type),*) -> Output,
            Output: Return<Returns>,
        {
            #[inline]
            fn apply(
                callable: &Callable<Self>,
                ($($item,)*): ($($type,)*),
                call: &HostCall,
            ) -> Result<Value> {
                (callable.shared().0)($($item),*).finish(call.lisp)
            }
        }
    };
}

applications!();
for_each_tuple!(applications);

/// A closure that is written in a hole.
///
/// The macro emits `(*entry)(arguments)` where the closure's own type is known. There `rustc` takes
/// [`Deref`] if the closure is `Fn` and [`DerefMut`] if not, and each borrows the cell as it needs.
pub struct Literal<Callee>(RefCell<Callee>);

/// One call of a [`Literal`]. It always has one of the two borrows.
pub struct Entry<'a, Callee> {
    cell: &'a RefCell<Callee>,
    shared: Option<Ref<'a, Callee>>,
    unique: Option<RefMut<'a, Callee>>,
}

impl<Callee> Literal<Callee> {
    /// Takes the closure as it is written.
    #[inline]
    pub fn new(closure: Callee) -> Literal<Callee> {
        Literal(RefCell::new(closure))
    }

    /// `None` while a call that has a unique reference is running.
    #[inline]
    pub fn enter(&self) -> Option<Entry<'_, Callee>> {
        Some(Entry { cell: &self.0, shared: Some(self.0.try_borrow().ok()?), unique: None })
    }
}

impl<Callee> Deref for Entry<'_, Callee> {
    type Target = Callee;

    #[inline]
    fn deref(&self) -> &Callee {
        self.shared.as_deref().or(self.unique.as_deref()).unwrap_or_else(|| unreachable!())
    }
}

impl<Callee> DerefMut for Entry<'_, Callee> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Callee {
        self.shared = None;
        self.unique.get_or_insert_with(|| self.cell.borrow_mut())
    }
}

/// The result of a [`Literal`], or `None` if it could not be entered.
pub struct Entered<Output>(pub Option<Output>);

impl<Output: Return<Marker>, Marker> Return<Shared<Marker>> for Entered<Output> {
    #[inline]
    fn finish(self, lisp: &Lisp) -> Result<Value> {
        self.0.ok_or_else(|| reentered(None))?.finish(lisp)
    }
}
