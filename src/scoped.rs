//! Lends closures and objects to a heap that outlives them.
//!
//! The contract:
//!
//! 1. A [`Scope<'a>`] owns every loan made in it. The heap has only weak references to them.
//! 2. A loan can be used only while its scope is open, and a scope is open only during
//!    [`Scope::open`], a call that `'a` outlives. Forgetting a scope or a snippet therefore leaks
//!    its loans, closed, and a panic closes them on its way out.
//! 3. A use of a loan is a Rust call inside that same call, so it ends before the scope closes.
//!    One on another strand could be suspended for longer, and is refused.

use crate::function::{Entry, Erased};
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result};
use lisp_runtime::rust_stack::{self, Strand, with_room_on_strand};
use lisp_runtime::unwinding::{Shielded, shielded};
use std::cell::{Cell, OnceCell, RefCell};
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;
use std::rc::{Rc, Weak};

trait Anything {}
impl<T> Anything for T {}

/// The loans of one evaluation. Most have none, and then it allocates nothing.
pub struct Scope<'a> {
    /// The cell also makes `'a` invariant.
    ledger: OnceCell<Box<Ledger<'a>>>,
    strand: Option<Strand>,
}

struct Ledger<'a> {
    gate: Rc<Gate>,
    loans: RefCell<Vec<Shielded<Rc<dyn Anything + 'a>>>>,
}

struct Gate {
    /// The strand that has the scope open.
    open_to: Cell<Option<Strand>>,
    /// The uses of loans that have begun and not ended.
    visitors: Cell<usize>,
}

/// One use of a loan.
struct Visit(Rc<Gate>);

impl Visit {
    fn begin(gate: &Rc<Gate>) -> Result<Visit, Refusal> {
        if Some(gate.open_to.get().ok_or(Refusal::Expired)?) != rust_stack::strand() {
            return Err(Refusal::OtherStrand);
        }
        gate.visitors.set(gate.visitors.get() + 1);
        Ok(Visit(Rc::clone(gate)))
    }
}

impl Drop for Visit {
    fn drop(&mut self) {
        self.0.visitors.set(self.0.visitors.get() - 1);
    }
}

struct Close<'scope, 'a>(&'scope Scope<'a>);

impl Drop for Close<'_, '_> {
    #[inline]
    fn drop(&mut self) {
        if let Some(ledger) = self.0.ledger.get() {
            ledger.gate.open_to.set(None);
            // Rule 3 can break only on a platform where we cannot tell strands apart. A suspended
            // call would wake to a dangling reference, and unwinding would not prevent that.
            if ledger.gate.visitors.get() > 0 {
                std::process::abort();
            }
        }
    }
}

impl<'a> Scope<'a> {
    #[inline]
    pub(crate) fn new() -> Scope<'a> {
        Scope { ledger: OnceCell::new(), strand: None }
    }

    #[inline]
    pub(crate) fn run<T>(work: impl FnOnce(&Scope<'a>) -> Result<T>) -> Result<T> {
        Scope::new().open(work)
    }

    /// Loans are made, and can be used, only in `work`.
    #[inline]
    pub(crate) fn open<T>(&mut self, work: impl FnOnce(&Scope<'a>) -> Result<T>) -> Result<T> {
        with_room_on_strand(|strand| {
            self.strand = Some(strand);
            if let Some(ledger) = self.ledger.get() {
                ledger.gate.open_to.set(self.strand);
            }
            let close = Close(self);
            work(close.0)
        })
        .unwrap_or_else(|deep| Err(deep.into()))
    }

    fn ledger(&self) -> &Ledger<'a> {
        self.ledger.get_or_init(|| {
            let gate = Gate { open_to: Cell::new(self.strand), visitors: Cell::new(0) };
            Box::new(Ledger { gate: Rc::new(gate), loans: RefCell::default() })
        })
    }

    pub(crate) fn lend_function(&self, function: Erased<'a>) -> Erased<'static> {
        let Erased { name, arity, entry } = function;
        let (ledger, entry) = (self.ledger(), Rc::new(entry));
        // SAFETY: only the lifetime changes. The reference is upgraded only during a visit, when
        // `'a` is alive (rule 2), and dropping it does not touch the closure (rule 1).
        let weak = unsafe {
            std::mem::transmute::<Weak<Box<Entry<'a>>>, Weak<Box<Entry<'static>>>>(Rc::downgrade(
                &entry,
            ))
        };
        ledger.loans.borrow_mut().push(Shielded::new(entry));
        let gate = Rc::clone(&ledger.gate);
        let entry: Box<Entry<'static>> = Box::new(move |arguments| {
            let _visit = Visit::begin(&gate).map_err(refused_closure)?;
            let entry = weak.upgrade().ok_or_else(|| refused_closure(Refusal::Expired))?;
            entry(arguments)
        });
        Erased { name, arity, entry }
    }

    pub(crate) fn lend_shared<T>(&self, object: &'a T) -> ObjectCell<T> {
        ObjectCell::new(object.into(), Tenure::Shared(Rc::clone(&self.ledger().gate)))
    }

    pub(crate) fn lend_mutable<T>(&self, object: &'a mut T) -> ObjectCell<T> {
        ObjectCell::new(object.into(), Tenure::Mutable(Rc::clone(&self.ledger().gate)))
    }
}

#[cold]
fn refused_closure(refusal: Refusal) -> Error {
    let message = match refusal {
        Refusal::OtherStrand => "a Rust closure was called outside the coroutine that lent it",
        _ => "a Rust closure was called after the evaluation that borrowed it had returned",
    };
    Error::new(ErrorKind::Raised, message)
        .with_help("write `move` before the closure to let Lisp keep it")
}

/// A `RefCell` for a host object that is owned or lent.
pub(crate) struct ObjectCell<T> {
    object: NonNull<T>,
    tenure: Tenure,
    /// The number of shared borrows, or `EXCLUSIVE`.
    borrows: Cell<usize>,
    invariant: PhantomData<Cell<T>>,
}

const EXCLUSIVE: usize = usize::MAX;

enum Tenure {
    Owned,
    Shared(Rc<Gate>),
    Mutable(Rc<Gate>),
}

/// Why an object or a loan cannot be used.
pub(crate) enum Refusal {
    Expired,
    OtherStrand,
    ReadOnly,
    InUse,
}

impl<T> ObjectCell<T> {
    fn new(object: NonNull<T>, tenure: Tenure) -> ObjectCell<T> {
        ObjectCell { object, tenure, borrows: Cell::new(0), invariant: PhantomData }
    }

    pub fn owned(object: T) -> ObjectCell<T> {
        ObjectCell::new(Box::leak(Box::new(object)).into(), Tenure::Owned)
    }

    pub fn borrow<const MUTABLE: bool>(self: &Rc<Self>) -> Result<Borrow<T, MUTABLE>, Refusal> {
        let visit = match &self.tenure {
            Tenure::Owned => None,
            Tenure::Shared(gate) | Tenure::Mutable(gate) => Some(Visit::begin(gate)?),
        };
        self.borrows.set(match (self.borrows.get(), &self.tenure) {
            (_, Tenure::Shared(_)) if MUTABLE => return Err(Refusal::ReadOnly),
            (0, _) if MUTABLE => EXCLUSIVE,
            (borrows, _) if MUTABLE || borrows == EXCLUSIVE => return Err(Refusal::InUse),
            (borrows, _) => borrows + 1,
        });
        Ok(Borrow { cell: Rc::clone(self), _visit: visit })
    }
}

impl<T> Drop for ObjectCell<T> {
    fn drop(&mut self) {
        if let Tenure::Owned = self.tenure {
            // SAFETY: `owned` leaked this box, and each borrow keeps the cell alive.
            let object = unsafe { Box::from_raw(self.object.as_ptr()) };
            shielded(|| drop(object));
        }
    }
}

/// Users never get one, only a reference through it, so they cannot break rule 3.
pub struct Borrow<T, const MUTABLE: bool> {
    cell: Rc<ObjectCell<T>>,
    _visit: Option<Visit>,
}

impl<T, const MUTABLE: bool> Borrow<T, MUTABLE> {
    pub(crate) fn is_of_owned(&self) -> bool {
        matches!(self.cell.tenure, Tenure::Owned)
    }
}

impl<T, const MUTABLE: bool> Deref for Borrow<T, MUTABLE> {
    type Target = T;

    fn deref(&self) -> &T {
        // SAFETY: the cell owns the object or the visit keeps its scope open, and `borrows`
        // keeps out any other borrow that could change it.
        unsafe { self.cell.object.as_ref() }
    }
}

impl<T> DerefMut for Borrow<T, true> {
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: as in `deref`; this is the only borrow, and the pointer came from a box or a
        // mutable reference.
        unsafe { &mut *self.cell.object.as_ptr() }
    }
}

impl<T, const MUTABLE: bool> Drop for Borrow<T, MUTABLE> {
    fn drop(&mut self) {
        self.cell.borrows.set(if MUTABLE { 0 } else { self.cell.borrows.get() - 1 });
    }
}
