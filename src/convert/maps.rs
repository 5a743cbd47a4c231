//! Maps. Each becomes a hash table that compares keys with `equal?`.

use super::{Extent, FromLisp, IntoLisp, descend, keep_time};
use crate::convert::Inside;
use crate::scoped::Scope;
use crate::{Lisp, Value};
use lisp_runtime::error::{Error, ErrorKind, Result};
use lisp_runtime::fault::{Cause, Fault};
use lisp_runtime::library::hash_tables;
use lisp_runtime::rust_stack::with_room_for_data;
use lisp_runtime::value::Word;
use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};

pub(crate) fn table(
    lisp: &Lisp,
    entries: impl IntoIterator<Item = (impl IntoLisp, impl IntoLisp)>,
) -> Result<Value> {
    let table = lisp.adopt(hash_tables::new_equal_table(lisp.cx()));
    with_room_for_data(|| {
        entries.into_iter().enumerate().try_for_each(|(index, (key, value))| {
            lisp.charge(1).and_then(|()| lisp.keep_time(index))?;
            insert(lisp, &table, &key.into_lisp(lisp)?, &value.into_lisp(lisp)?)
        })
    })??;
    Ok(table)
}

fn insert(lisp: &Lisp, table: &Value, key: &Value, value: &Value) -> Result<()> {
    let attempt = || {
        let (cx, key, value) = (lisp.cx(), key.word_in(lisp)?, value.word_in(lisp)?);
        let insert = || hash_tables::insert(cx, table.word(), key, value).map_err(settle);
        // Between evaluations the meter still shows the end of the last.
        if lisp.is_converting_on_the_meter() { insert() } else { cx.meter.unmetered(insert) }
    };
    attempt().or_else(|error| {
        if error.kind() != ErrorKind::OutOfMemory {
            return Err(error);
        }
        lisp.gc();
        attempt()
    })
}

fn settle(fault: Fault) -> Error {
    match *fault.0 {
        Cause::Misuse { error, .. } | Cause::Error(error) => error,
        Cause::Exhausted(exhausted) => exhausted.into(),
        _ => Error::new(ErrorKind::Conversion, "cannot use this key in a hash table"),
    }
}

/// The keys and values of a hash table or an association list.
pub(crate) fn entries(map: &Value) -> Option<Vec<(Value, Value)>> {
    let associations = |list: Word| {
        list.list_length()?;
        let entries = list.pairs().map(|pair| pair.car().as_pair());
        entries.map(|entry| entry.map(|entry| (entry.car(), entry.cdr()))).collect()
    };
    let words: Vec<_> = hash_tables::entries(map.word()).or_else(|| associations(map.word()))?;
    Some(words.into_iter().map(|(key, value)| (map.part(key), map.part(value))).collect())
}

fn collect<K: FromLisp, V: FromLisp, Map: FromIterator<(K, V)>>(map: &Value) -> Result<Map> {
    let entries = map.entries()?;
    let convert = |(index, (key, value)): (usize, (Value, Value))| {
        keep_time(map, index)?;
        let at_key = |error: Error| error.inside(format_args!("at key {}", key.brief()));
        Ok((key.get().map_err(|error| error.inside("as a key"))?, value.get().map_err(at_key)?))
    };
    descend(map, Extent::entries(map, entries.len(), size_of::<(K, V)>()), || {
        let converted = entries.into_iter().enumerate().map(convert).collect::<Result<Vec<_>>>()?;
        // Backwards, so that the first entry for a key wins, as it does for `assoc`.
        Ok(converted.into_iter().rev().collect())
    })
}

/// A table of `entries`, in which each value that refers to a host object is a loan.
fn lend_values<'a>(
    entries: impl IntoIterator<Item = (impl IntoLisp, impl IntoLisp + 'a)>,
    lisp: &Lisp,
    scope: &Scope<'a>,
) -> Result<Value> {
    let lend = |(key, value)| Ok((key, IntoLisp::lend(value, lisp, scope)?));
    table(lisp, with_room_for_data(|| entries.into_iter().map(lend).collect::<Result<Vec<_>>>())??)
}

macro_rules! maps {
    ($([$($hasher:ident)?] $type:ty;)*) => {$(
        impl<K: IntoLisp, V: IntoLisp, $($hasher)?> IntoLisp for $type {
            fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
                table(lisp, self)
            }

            fn into_lisp(self, lisp: &Lisp) -> Result<Value> {
                table(lisp, self)
            }

            fn lend<'a>(self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value>
            where
                Self: 'a,
            {
                lend_values(self, lisp, scope)
            }

            fn lend_shared<'a>(&'a self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value> {
                lend_values(self, lisp, scope)
            }

            fn lend_mutable<'a>(&'a mut self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value> {
                lend_values(self, lisp, scope)
            }
        }
    )*};
}

maps! {
    [S] HashMap<K, V, S>;
    [] BTreeMap<K, V>;
}

impl<K: FromLisp + Eq + Hash, V: FromLisp, S: BuildHasher + Default> FromLisp for HashMap<K, V, S> {
    fn from_lisp(value: &Value) -> Result<Self> {
        collect::<K, V, _>(value)
    }
}

impl<K: FromLisp + Ord, V: FromLisp> FromLisp for BTreeMap<K, V> {
    fn from_lisp(value: &Value) -> Result<Self> {
        collect::<K, V, _>(value)
    }
}
