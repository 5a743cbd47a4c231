//! Host objects: Rust values that Lisp holds, or borrows, and calls the methods of.
//!
//! The functions here are what `#[lisp_methods]` expands into.

use crate::function::Function;
use crate::lisp::Lisp;
use crate::parameter::{HostCall, Parameter};
use crate::reentrant::Reentrant;
use crate::scoped::{Borrow, ObjectCell, Refusal, Scope};
use crate::value::Value;
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result};
use lisp_runtime::library::host_types::Hosted;
use lisp_runtime::value::Word;
use std::any::TypeId;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// A type whose methods Lisp can call. Only `#[lisp_methods]` implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a host object",
    note = "put `#[lisp_methods]` on an `impl` block of the type"
)]
pub trait HostObject: Sized + 'static {
    #[doc(hidden)]
    const NAME: &'static str;

    /// The method that is marked `#[lisp(owned_bytes)]`.
    #[doc(hidden)]
    const OWNED_BYTES: Option<fn(&Self) -> usize> = None;

    #[doc(hidden)]
    fn list_functions(functions: &mut Functions);
}

/// The procedures of one type, as they are made.
pub struct Functions<'a> {
    lisp: &'a Lisp,
    type_name: &'static str,
    made: Vec<Member>,
}

struct Member {
    name: &'static str,
    is_method: bool,
    procedure: Value,
}

impl Functions<'_> {
    /// `is_method` says whether the first parameter is `self`.
    pub fn add<Marker: 'static, Callee: 'static>(
        &mut self,
        name: &'static str,
        is_method: bool,
        function: Callee,
    ) where
        Reentrant<Callee>: Function<Marker>,
    {
        let full_name = format!("{}-{name}", self.type_name);
        let procedure = self.lisp.named_procedure(&full_name, Reentrant(function));
        self.made.push(Member { name, is_method, procedure });
    }
}

fn members<T: HostObject>(lisp: &Lisp) -> Vec<Member> {
    let mut functions = Functions { lisp, type_name: T::NAME, made: Vec::new() };
    T::list_functions(&mut functions);
    functions.made
}

#[derive(Default)]
struct MethodLists(RefCell<HashMap<TypeId, Value>>);

/// The association list in which `send` finds the methods of `T`.
fn method_list<T: HostObject>(lisp: &Lisp) -> Result<Value> {
    let lists = lisp.cx().state::<MethodLists>();
    if let Some(list) = lists.0.borrow().get(&TypeId::of::<T>()) {
        return Ok(list.clone());
    }
    let methods = members::<T>(lisp).into_iter().filter(|member| member.is_method);
    let entries = methods.map(|method| lisp.cons(lisp.symbol(method.name), method.procedure));
    let list = lisp.list(entries.collect::<Result<Vec<_>>>()?)?;
    lists.0.borrow_mut().insert(TypeId::of::<T>(), list.clone());
    Ok(list)
}

fn host<T: HostObject>(lisp: &Lisp, cell: ObjectCell<T>, owned_bytes: usize) -> Result<Value> {
    let methods = method_list::<T>(lisp)?;
    let hosted = Hosted { type_name: T::NAME, cell: Rc::new(cell) };
    let foreign = lisp.heap().foreign(hosted, &[methods.word()]);
    foreign.set_external_bytes(lisp.heap(), size_of::<ObjectCell<T>>() + owned_bytes);
    Ok(lisp.adopt(foreign.word()))
}

/// Gives `object` to the heap.
pub fn give<T: HostObject>(object: T, lisp: &Lisp) -> Result<Value> {
    let bytes = size_of_owned(&object);
    if T::OWNED_BYTES.is_some() && lisp.heap().limit() != usize::MAX && !lisp.0.is_evaluating() {
        lisp.allocate(|heap| heap.reserve(bytes).map(|()| Word::UNSPECIFIED))?;
    }
    let value = host(lisp, ObjectCell::owned(object), bytes)?;
    lisp.charge(1).map(|()| value)
}

fn size_of_owned<T: HostObject>(object: &T) -> usize {
    size_of::<T>() + T::OWNED_BYTES.map_or(0, |owned_bytes| owned_bytes(object).min(usize::MAX / 4))
}

/// A host object that is borrowed. It is measured again afterwards, as it may have grown.
pub struct InUse<T: HostObject, const MUTABLE: bool> {
    object: Borrow<T, MUTABLE>,
    to_measure: Option<Value>,
}

impl<T: HostObject, const MUTABLE: bool> Drop for InUse<T, MUTABLE> {
    #[inline]
    fn drop(&mut self) {
        if let Some(value) = self.to_measure.as_ref().filter(|_| !std::thread::panicking()) {
            let bytes = size_of::<ObjectCell<T>>() + size_of_owned::<T>(&self.object);
            if let (Ok(lisp), Some(foreign)) = (value.lisp(), value.word().as_foreign::<Hosted>()) {
                foreign.set_external_bytes(lisp.heap(), bytes);
            }
        }
    }
}

/// Lends `object` to be read.
pub fn lend_shared<'a, T: HostObject>(
    object: &'a T,
    lisp: &Lisp,
    scope: &Scope<'a>,
) -> Result<Value> {
    host(lisp, scope.lend_shared(object), 0)
}

/// Lends `object` to be changed.
pub fn lend_mutable<'a, T: HostObject>(
    object: &'a mut T,
    lisp: &Lisp,
    scope: &Scope<'a>,
) -> Result<Value> {
    host(lisp, scope.lend_mutable(object), 0)
}

/// The error for a reference that is in no place to be lent.
pub fn cannot_copy<T: HostObject>() -> Error {
    Error::new(ErrorKind::Conversion, format!("cannot copy the host object `{}`", T::NAME))
        .with_help("pass it by value, or lend it in a hole or an argument: `{&object}`")
}

/// Defines the predicate, and a procedure for each function.
pub fn define_object<T: HostObject>(lisp: &Lisp) -> Result<()> {
    lisp.define_fn(&format!("{}?", T::NAME), |value: Value| value.cell::<T>().is_some())?;
    members::<T>(lisp).into_iter().try_for_each(|member| {
        lisp.define(&format!("{}-{}", T::NAME, member.name), member.procedure)
    })
}

/// Host objects.
impl Value {
    /// Calls `read` with the host object that this value holds.
    ///
    /// [`HostObject`] has an example.
    ///
    /// # Errors
    ///
    /// `Conversion` if this is no `T`, its loan has ended, or it is being changed.
    pub fn with_ref<T: HostObject, R>(&self, read: impl FnOnce(&T) -> R) -> Result<R> {
        self.borrow::<T, false>().map(|it| read(&it.object))
    }

    /// Calls `change` with the host object that this value holds.
    ///
    /// [`HostObject`] has an example.
    ///
    /// # Errors
    ///
    /// `Conversion` if this is no `T`, its loan has ended, or it is in use or was lent as `&`.
    pub fn with_mut<T: HostObject, R>(&self, change: impl FnOnce(&mut T) -> R) -> Result<R> {
        self.borrow::<T, true>().map(|mut it| change(&mut it.object))
    }

    fn cell<T: HostObject>(&self) -> Option<Rc<ObjectCell<T>>> {
        Rc::clone(&self.word().as_foreign::<Hosted>()?.cell).downcast().ok()
    }

    fn borrow<T: HostObject, const MUTABLE: bool>(&self) -> Result<InUse<T, MUTABLE>> {
        let name = T::NAME;
        let cell =
            self.cell::<T>().ok_or_else(|| self.mismatch(&format!("the host object `{name}`")))?;
        let object = cell.borrow().map_err(|refusal| {
            let problem = match refusal {
                Refusal::Expired => "was lent to an evaluation that has returned",
                Refusal::OtherStrand => "was lent by another coroutine",
                Refusal::ReadOnly => "was lent as `&`, and cannot be changed",
                Refusal::InUse => "is already borrowed",
            };
            Error::new(ErrorKind::Conversion, format!("the host object `{name}` {problem}"))
        })?;
        let to_measure = (T::OWNED_BYTES.is_some() && object.is_of_owned()).then(|| self.clone());
        Ok(InUse { object, to_measure })
    }
}

/// Marks a parameter that borrows a host object.
pub struct Object;

impl<T: HostObject> Parameter<Object> for &T {
    type Held = InUse<T, false>;
    type Item<'held> = &'held T;

    fn hold(call: &HostCall, index: usize) -> Result<Self::Held> {
        call.convert(index, Value::borrow)
    }

    fn take(held: &mut Self::Held) -> Option<&T> {
        Some(&held.object)
    }
}

impl<T: HostObject> Parameter<Object> for &mut T {
    type Held = InUse<T, true>;
    type Item<'held> = &'held mut T;

    fn hold(call: &HostCall, index: usize) -> Result<Self::Held> {
        call.convert(index, Value::borrow)
    }

    fn take(held: &mut Self::Held) -> Option<&mut T> {
        Some(&mut held.object)
    }
}
