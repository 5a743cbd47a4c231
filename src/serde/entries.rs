//! The entries of a map or a struct, as serde reads them. The first entry for a key wins, as it
//! does for `assoc`.

use super::null::is_null;
use super::read::Reader;
use super::records;
use crate::Value;
use crate::convert::{Extent, Inside, descend, keep_time, map_bytes, note_copy};
use lisp_runtime::error::{Error, Result};
use serde_core::de::{self, DeserializeSeed, Deserializer, Visitor};
use serde_core::forward_to_deserialize_any;
use std::collections::HashSet;

/// Of the fields of a struct that Lisp code has made, `#f` is `None` if an `Option` is wanted.
pub(super) fn visit<'de, V: Visitor<'de>>(
    map: Reader,
    is_struct: bool,
    visitor: V,
) -> Result<V::Value> {
    let (entries, is_ours, names) = match records::fields(map.value)? {
        Some(fields) => (fields.entries, fields.is_ours, None),
        None => {
            let entries = map.value.entries().map_err(|_| map.mismatch(&visitor))?;
            (entries, false, Some(HashSet::new()))
        }
    };
    let field_bytes = if is_struct { size_of::<V::Value>() / entries.len().max(1) } else { 0 };
    descend(map.value, Extent::parts(map.value, entries.len(), field_bytes), || {
        let is_list = map.value.word().is_pair();
        let entries = if is_list { without_equal_keys(map.value, entries)? } else { entries };
        visitor.visit_map(Entries {
            map,
            uncounted: if is_struct { 0 } else { entries.len() },
            key_bytes: 0,
            rest: entries.into_iter(),
            current: None,
            names,
            is_ours,
            false_may_be_none: is_struct && !is_ours,
        })
    })
}

/// A string and a symbol of one spelling are the same key to serde. `null` may be `None`.
fn is_name(key: &Value) -> bool {
    key.word().as_string().is_some() || key.word().as_symbol().is_some() && !is_null(key)
}

/// Drops each entry whose key is no name, and is `equal?` to an earlier one.
fn without_equal_keys(list: &Value, entries: Vec<(Value, Value)>) -> Result<Vec<(Value, Value)>> {
    let keys = entries.iter().enumerate().map(|(index, (key, _))| (key, index));
    let others = keys.filter(|(key, _)| !is_name(key));
    if others.clone().nth(1).is_none() {
        return Ok(entries);
    }
    let lisp = list.lisp()?;
    if others.clone().any(|(key, _)| key.word().is_pointer()) {
        // Comparing these may take far longer than copying them.
        lisp.meter_conversion();
    }
    let firsts = lisp.hash_table(others.rev())?.entries()?;
    let firsts = firsts.iter().map(|(_, index)| index.get()).collect::<Result<HashSet<usize>>>()?;
    let numbered = entries.into_iter().enumerate();
    let kept = numbered.filter(|(index, (key, _))| is_name(key) || firsts.contains(index));
    Ok(kept.map(|(_, entry)| entry).collect())
}

struct Entries<'a> {
    map: Reader<'a>,
    rest: std::vec::IntoIter<(Value, Value)>,
    current: Option<(Value, Value)>,
    /// The entries whose room in a Rust map is to be counted, once their types are known.
    uncounted: usize,
    key_bytes: usize,
    /// The keys so far that were names. A record needs no such check.
    names: Option<HashSet<String>>,
    is_ours: bool,
    false_may_be_none: bool,
}

impl Entries<'_> {
    fn is_repeated(&mut self, key: &Value) -> Result<bool> {
        let Some(names) = self.names.as_mut().filter(|_| is_name(key)) else { return Ok(false) };
        let name: String = match key.word().as_string() {
            Some(text) => text.iter().collect(),
            None => key.word().as_symbol().map(|it| it.name().to_owned()).unwrap_or_default(),
        };
        let extent = Extent::name(name.len());
        // A key that is kept is counted when it is read.
        if names.insert(name) { Ok(false) } else { note_copy(key, extent).map(|()| true) }
    }
}

impl<'de> de::MapAccess<'de> for Entries<'_> {
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        while let Some(entry) = self.rest.next() {
            keep_time(self.map.value, self.rest.len())?;
            if !self.is_repeated(&entry.0)? {
                self.key_bytes = size_of::<K::Value>();
                let (key, _) = self.current.insert(entry);
                return seed.deserialize(self.map.part(key)).map(Some);
            }
        }
        Ok(None)
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        let no_key = || <Error as de::Error>::custom("a value was asked for before its key");
        let (key, value) = self.current.take().ok_or_else(no_key)?;
        if let count @ 1.. = std::mem::take(&mut self.uncounted) {
            let bytes = map_bytes(count, self.key_bytes + size_of::<V::Value>());
            note_copy(self.map.value, Extent::in_rust(bytes))?;
        }
        let read = if self.false_may_be_none && !value.is_true() {
            seed.deserialize(FalseOrNone)
        } else {
            seed.deserialize(self.map.field(&value, self.is_ours))
        };
        read.map_err(|error| error.inside(format_args!("at key {}", key.brief())))
    }
}

struct FalseOrNone;

impl<'de> Deserializer<'de> for FalseOrNone {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_bool(false)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_none()
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf
        unit unit_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
