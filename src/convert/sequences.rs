//! Vectors, slices, arrays, sets and tuples. Each becomes a list.

use super::{Extent, FromLisp, IntoLisp, descend, keep_time};
use crate::convert::Inside;
use crate::scoped::Scope;
use crate::{Lisp, Value};
use lisp_runtime::error::Result;
use lisp_runtime::rust_stack::with_room_for_data;
use lisp_runtime::value::{Kind, Word};
use std::collections::{BTreeSet, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};

/// The elements of a proper list, a vector, a bytevector or multiple values.
pub(crate) struct Items {
    /// The rest of a list, or the whole of anything else.
    source: Value,
    indexes: std::ops::Range<usize>,
}

impl Items {
    pub fn of(value: &Value) -> Option<Items> {
        let length = match value.word().as_object() {
            None => value.word().list_length()?,
            Some(object) => match object.kind() {
                Kind::Vector | Kind::Bytevector | Kind::Values => object.len(),
                _ => return None,
            },
        };
        Some(Items { source: value.clone(), indexes: 0..length })
    }

    fn exactly(value: &Value, length: usize) -> Result<Items> {
        Items::of(value)
            .filter(|items| items.len() == length)
            .ok_or_else(|| value.mismatch(&format!("a list or vector of length {length}")))
    }

    fn convert_next<T: FromLisp>(&mut self) -> Result<T> {
        let index = self.indexes.start;
        keep_time(&self.source, index)?;
        let item = self.next().ok_or_else(|| self.source.mismatch("a longer list"))?;
        item.get().map_err(|error| error.inside(format_args!("at index {index}")))
    }

    fn convert_all<T: FromLisp, Collection: FromIterator<T>>(mut self) -> Result<Collection> {
        (0..self.len()).map(|_| self.convert_next()).collect()
    }
}

impl Iterator for Items {
    type Item = Value;

    /// Ends early if Lisp code that ran meanwhile has cut the list short.
    fn next(&mut self) -> Option<Value> {
        let (index, source) = (self.indexes.next()?, self.source.word());
        let item = if let Some(pair) = source.as_pair() {
            self.source = self.source.part(pair.cdr());
            pair.car()
        } else if let Some(bytes) = source.as_bytevector() {
            Word::small(bytes.get(index)?.into())
        } else {
            let object = source.as_kind(Kind::Vector).or_else(|| source.as_kind(Kind::Values))?;
            object.slots().get(index)?.get()
        };
        Some(self.source.part(item))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indexes.size_hint()
    }
}

impl ExactSizeIterator for Items {}

fn collect<T: FromLisp, Collection: FromIterator<T>>(value: &Value) -> Result<Collection> {
    let items = Items::of(value).ok_or_else(|| value.mismatch("a proper list or a vector"))?;
    descend(value, Extent::parts(value, items.len(), size_of::<T>()), || items.convert_all())
}

/// A list of `items`, in which each reference to a host object is a loan.
pub(crate) fn lend_all<'a>(
    items: impl IntoIterator<Item = impl IntoLisp + 'a>,
    lisp: &Lisp,
    scope: &Scope<'a>,
) -> Result<Value> {
    lisp.list_onto(&lisp.values(items, |item| item.lend(lisp, scope))?, &lisp.nil())
}

/// `$iter_mut` is `iter` for a set, whose items cannot be changed.
macro_rules! by_reference {
    ($iter_mut:ident) => {
        fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
            lisp.list(self.iter())
        }

        fn lend_shared<'a>(&'a self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value> {
            lend_all(self.iter(), lisp, scope)
        }

        fn lend_mutable<'a>(&'a mut self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value> {
            lend_all(self.$iter_mut(), lisp, scope)
        }
    };
}

impl<T: IntoLisp> IntoLisp for [T] {
    by_reference!(iter_mut);
}

macro_rules! collections {
    ($([$($parameters:tt)*] $type:ty: $iter_mut:ident;)*) => {$(
        impl<T: IntoLisp, $($parameters)*> IntoLisp for $type {
            by_reference!($iter_mut);

            fn into_lisp(self, lisp: &Lisp) -> Result<Value> {
                lisp.list(self)
            }

            fn lend<'a>(self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value>
            where
                Self: 'a,
            {
                lend_all(self, lisp, scope)
            }
        }
    )*};
}

collections! {
    [] Vec<T>: iter_mut;
    [] VecDeque<T>: iter_mut;
    [] BTreeSet<T>: iter;
    [S] HashSet<T, S>: iter;
    [const N: usize] [T; N]: iter_mut;
}

impl<T: FromLisp> FromLisp for Vec<T> {
    fn from_lisp(value: &Value) -> Result<Self> {
        collect::<T, _>(value)
    }
}

impl<T: FromLisp> FromLisp for VecDeque<T> {
    fn from_lisp(value: &Value) -> Result<Self> {
        collect::<T, _>(value)
    }
}

impl<T: FromLisp + Ord> FromLisp for BTreeSet<T> {
    fn from_lisp(value: &Value) -> Result<Self> {
        collect::<T, _>(value)
    }
}

impl<T: FromLisp + Eq + Hash, S: BuildHasher + Default> FromLisp for HashSet<T, S> {
    fn from_lisp(value: &Value) -> Result<Self> {
        collect::<T, _>(value)
    }
}

impl<T: FromLisp, const N: usize> FromLisp for [T; N] {
    fn from_lisp(value: &Value) -> Result<Self> {
        let items = Items::exactly(value, N)?;
        let items: Vec<T> =
            descend(value, Extent::parts(value, N, 0), || items.convert_all::<T, _>())?;
        items.try_into().map_err(|_| value.mismatch("a longer list"))
    }
}

macro_rules! tuple_conversions {
    ($($type:ident $item:ident)*) => {
        impl<$($type: IntoLisp),*> IntoLisp for ($($type,)*) {
            fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
                let ($($item,)*) = self;
                with_room_for_data(|| lisp.list([$($item.to_lisp(lisp)?),*]))?
            }

            fn into_lisp(self, lisp: &Lisp) -> Result<Value> {
                let ($($item,)*) = self;
                with_room_for_data(|| lisp.list([$($item.into_lisp(lisp)?),*]))?
            }

            fn lend<'a>(self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value>
            where
                Self: 'a,
            {
                let ($($item,)*) = self;
                with_room_for_data(|| lisp.list([$($item.lend(lisp, scope)?),*]))?
            }

            fn lend_shared<'a>(&'a self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value> {
                let ($($item,)*) = self;
                with_room_for_data(|| lisp.list([$($type::lend_shared($item, lisp, scope)?),*]))?
            }

            fn lend_mutable<'a>(&'a mut self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value> {
                let ($($item,)*) = self;
                with_room_for_data(|| lisp.list([$($type::lend_mutable($item, lisp, scope)?),*]))?
            }
        }

        impl<$($type: FromLisp),*> FromLisp for ($($type,)*) {
            fn from_lisp(value: &Value) -> Result<Self> {
                let mut items = Items::of_tuple(value, [$(stringify!($item)),*].len())?;
                descend(value, Extent::parts(value, items.len(), 0), || Ok(($(items.convert_next::<$type>()?,)*)))
            }
        }
    };
}

for_each_tuple!(tuple_conversions);

impl Items {
    /// A 2-tuple also takes a dotted pair, so that an association list converts to a `Vec` of
    /// them.
    pub fn of_tuple(value: &Value, length: usize) -> Result<Items> {
        match value.word().as_pair() {
            Some(pair) if length == 2 && !pair.cdr().is_pair() && pair.cdr() != Word::NIL => {
                Items::exactly(&value.lisp()?.list([value.car()?, value.cdr()?])?, length)
            }
            _ => Items::exactly(value, length),
        }
    }
}
